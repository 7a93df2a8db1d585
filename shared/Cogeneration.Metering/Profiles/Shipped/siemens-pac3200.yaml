model: Siemens SENTRON PAC3200
confirmed: two-sources
notes: >
  Not tried on a meter. Each counter is the sum of two tariffs. The second tariff's registers, 805 and 813,
  are known only from the manual of the PAC4200.
table: holding
serialRegister: { register: 64012, type: ascii, length: 16, block: { register: 64001, count: 27 } }
points:
  import_kwh:
    register: 801
    type: float64
    plus: [{ register: 805 }]
    scale: 0.001
    unit: kWh
    counter: { resolution: 0.001, rollover: 1000000000 }
  export_kwh:
    register: 809
    type: float64
    plus: [{ register: 813 }]
    scale: 0.001
    unit: kWh
    counter: { resolution: 0.001, rollover: 1000000000 }
  power_kw: { register: 65, type: float32, scale: 0.001, unit: kW, gauge: {} }
