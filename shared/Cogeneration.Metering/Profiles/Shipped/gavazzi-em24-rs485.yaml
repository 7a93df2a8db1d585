model: Carlo Gavazzi EM24, RS-485
confirmed: two-sources
notes: >
  Not tried on a meter. The export counter may be absent. Register 0x0042 looks like a total,
  but it is a partial counter that can be reset: do not settle on it.
table: input
order: CDAB
maxRegisters: 10
serialRegister: { register: 0x1300, type: ascii, length: 14 }
points:
  import_kwh: { register: 0x003E, type: int32, scale: 0.1, unit: kWh, counter: { resolution: 0.1 } }
  export_kwh: { register: 0x005C, type: int32, optional: true, scale: 0.1, unit: kWh, counter: { resolution: 0.1 } }
  power_kw: { register: 0x0028, type: int32, scale: 0.0001, unit: kW, gauge: {} }
