model: Carlo Gavazzi EM24, Ethernet
confirmed: two-sources
notes: Not tried on a meter. The map differs from that of the RS-485 model.
table: input
order: CDAB
serialRegister: { register: 0x5000, type: ascii, length: 14 }
points:
  import_kwh: { register: 0x0034, type: int32, scale: 0.1, unit: kWh, counter: { resolution: 0.1 } }
  export_kwh: { register: 0x004E, type: int32, scale: 0.1, unit: kWh, counter: { resolution: 0.1 } }
  power_kw: { register: 0x0028, type: int32, scale: 0.0001, unit: kW, gauge: {} }
