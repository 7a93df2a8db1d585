model: ABB A and B series
confirmed: two-sources
notes: Not tried on a meter. The largest value of a type means that the meter does not have the quantity.
table: holding
serialRegister: { register: 0x8900, type: uint32, notAvailable: 0xFFFFFFFF }
points:
  import_kwh: { register: 0x5000, type: uint64, notAvailable: 0xFFFFFFFFFFFFFFFF, scale: 0.01, unit: kWh, counter: { resolution: 0.01 } }
  export_kwh: { register: 0x5004, type: uint64, notAvailable: 0xFFFFFFFFFFFFFFFF, scale: 0.01, unit: kWh, counter: { resolution: 0.01 } }
  power_kw: { register: 0x5B14, type: int32, notAvailable: 0x7FFFFFFF, scale: 0.00001, unit: kW, gauge: {} }
