title: "Gauge
