format: 1
device: gauge
addressing: wire
order: abcd
table: holding
registers:
  a: { at: 0, type: u16, unavailable: [-1, 65536, 0x10000, nan] }
  b: { at: 1, type: string, length: 2, unavailable: [0] }
  c: { at: 2, type: f16, unavailable: [1e9] }
