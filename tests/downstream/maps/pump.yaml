format: 1
device: pump
addressing: modicon
registers:
  pressure: { at: 30001, type: u16, scale: 0.1, unit: bar }
