title: "Neva" gauge
