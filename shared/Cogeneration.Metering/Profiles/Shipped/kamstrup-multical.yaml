model: Kamstrup MULTICAL 403, 603 and 803
confirmed: one-source
notes: >
  Not tried on a meter, and taken from one secondary source. The table, the word order and the width of the unit code
  are not confirmed: compare with the display, and set 'table' or 'order' on the meter if they differ. Flow, power and
  volume come in the units that the meter is set to, so give those points their 'scale' and 'unit' on site.
table: holding
points:
  heat_kwh:
    register: 20
    type: float32
    notAvailable: 0x4F800000
    scaleFrom: { register: 92, type: uint16, codes: { 1: 0.001, 2: 1, 3: 1000, 4: 1000000 } }
    unit: kWh
    counter: { resolution: 1 }
  volume: { register: 52, type: float32, notAvailable: 0x4F800000, counter: {} }
  flow: { register: 0, type: float32, notAvailable: 0x4F800000, gauge: {} }
  power: { register: 4, type: float32, notAvailable: 0x4F800000, gauge: {} }
  t1_c: { register: 6, type: float32, notAvailable: 0x4F800000, unit: degC, gauge: { min: 0, max: 180 } }
  t2_c: { register: 8, type: float32, notAvailable: 0x4F800000, unit: degC, gauge: { min: 0, max: 180 } }
