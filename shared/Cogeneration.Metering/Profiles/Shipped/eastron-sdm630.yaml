model: Eastron SDM630
confirmed: two-sources
notes: >
  Not tried on a meter. The counters are float32 and grow coarse: set 'resolution' to the step that 'check' reports.
table: input
serialRegister: { table: holding, register: 0xFC00, type: uint32 }
points:
  import_kwh: { register: 0x0048, type: float32, unit: kWh, counter: { resolution: 0.1 } }
  export_kwh: { register: 0x004A, type: float32, unit: kWh, counter: { resolution: 0.1 } }
  power_kw: { register: 0x0034, type: float32, scale: 0.001, unit: kW, gauge: {} }
