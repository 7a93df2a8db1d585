model: Janitza UMG 96RM
confirmed: one-source
notes: >
  Not tried on a meter, and taken from a single driver. Where it keeps its serial number is not known.
  The counters are float32 in Wh and grow coarse: set 'resolution' to the step that 'check' reports.
table: holding
points:
  import_kwh: { register: 19068, type: float32, scale: 0.001, unit: kWh, counter: { resolution: 0.1 } }
  export_kwh: { register: 19076, type: float32, scale: 0.001, unit: kWh, counter: { resolution: 0.1 } }
  power_kw: { register: 19026, type: float32, scale: 0.001, unit: kW, gauge: {} }
