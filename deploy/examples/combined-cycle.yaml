# yaml-language-server: $schema=../../shared/Cogeneration.Metering/Configuration/plant.schema.json
#
# A 50 MW combined cycle that sends steam to a factory. Its meters hang behind one Modbus TCP gateway.
# `cogen-sim --plant combined-cycle` serves exactly these.
unit: CHP-01
poll: 60s
maxGap: 20m

buses:
  hall: { tcp: "127.0.0.1:1502", timeout: 1s }

meters:
  gas:
    model: Gas flow computer
    bus: hall
    address: 1
    table: holding
    serial: 70100431
    serialRegister: { register: 5, type: uint32 }
    status: [{ register: 4, mask: 0x0003, meaning: a flow computer alarm }]
    points:
      gas_nm3: { register: 0, type: float64, unit: Nm3, counter: { maxPerHour: 13000, resolution: 0.1 } }

  generator:
    profile: schneider-pm5100
    bus: hall
    address: 2
    serial: 540122087
    points:
      gen_kwh:
        from: export_kwh
        counter: { maxPerHour: 58000 }
        check: { point: gen_check_kwh, tolerancePercent: 0.5, toleranceAbsolute: 5 }

  steam:
    model: Steam flow computer
    bus: hall
    address: 3
    table: holding
    serial: 33018452
    serialRegister: { register: 9, type: uint32 }
    status: [{ register: 8, mask: 0x0001, meaning: a sensor fault }]
    points:
      steam_kg: { register: 0, type: float64, unit: kg, counter: { maxPerHour: 80000, resolution: 1 } }
      steam_bar: { register: 4, type: float32, unit: bara, gauge: { min: 1, max: 25 } }
      steam_c: { register: 6, type: float32, unit: degC, gauge: { min: 100, max: 350 } }

  generator_check:
    profile: siemens-pac3200
    bus: hall
    address: 4
    serial: LQN2207150042
    points:
      gen_check_kwh: { from: export_kwh, counter: { maxPerHour: 58000 } }

# The gas transmission operator sets the lower heating value for each hour, and central sends it.
series:
  lhv: { unit: kWh/Nm3, min: 8, max: 13 }

# The condensate comes back at a steady 3 bar and 85 °C.
constants:
  return_bar: 3
  return_c: 85

# Output in full condensing (kW) by fuel input (kW), from the acceptance test.
curves:
  condensing: [[0, 0], [50000, 22500], [80000, 39200], [110000, 56100], [200000, 102000]]

quantities:
  fc: gas_nm3 * lhv
  ec: gen_kwh
  hchp: steam_kg * (steam_enthalpy(steam_bar, steam_c) - enthalpy(return_bar, return_c)) / 3600
  emax: curve(condensing, gas_nm3 * lhv / dt) * dt
