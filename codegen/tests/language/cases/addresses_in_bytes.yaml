format: 1
device: gauge
addressing: wire
order: abcd
table: holding
address_unit: byte
registers:
  a: { at: 0, type: u16 }
  b: { at: 1, type: u16 }
  c: { at: 16, type: u8, repeat: { from: 1, to: 4, stride: 1 } }
