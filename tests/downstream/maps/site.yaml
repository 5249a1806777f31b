format: 1
extends: pump.yaml
device: site
registers:
  flow: { at: 30002, type: u16 }
  limit:
    write: whole
    registers:
      high: { at: 40001, type: u16, access: w }
link: { connect_pause: 2min }
