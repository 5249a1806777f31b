title: * gauge
