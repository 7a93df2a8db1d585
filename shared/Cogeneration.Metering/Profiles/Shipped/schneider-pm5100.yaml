model: Schneider Electric PM5100
confirmed: two-sources
notes: >
  Not tried on a meter. The maker's manual numbers registers from 1, so its figures are one above these.
table: holding
serialRegister: { register: 129, type: uint32 }
points:
  import_kwh: { register: 3203, type: int64, scale: 0.001, unit: kWh, counter: { resolution: 0.001 } }
  export_kwh: { register: 3207, type: int64, scale: 0.001, unit: kWh, counter: { resolution: 0.001 } }
  power_kw: { register: 3059, type: float32, unit: kW, gauge: {} }
