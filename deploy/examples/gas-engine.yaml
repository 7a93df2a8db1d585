# yaml-language-server: $schema=../../shared/Cogeneration.Metering/Configuration/plant.schema.json
#
# An 800 kW gas engine that heats water. Its three meters share one RS-485 line.
# `cogen-sim --plant gas-engine` serves exactly these.
unit: CHP-02
poll: 30s
maxGap: 5m

buses:
  rs485: { rtu: /dev/serial/by-id/usb-RS485-adapter-if00-port0, baud: 19200, parity: none, stopBits: 2 }

meters:
  # A volume converter's map is set up on site, so the template is completed here.
  gas:
    profile: gas-converter-template
    bus: rs485
    address: 1
    order: CDAB
    serial: 4471208
    serialRegister: { register: 108, type: uint32 }
    status: [{ register: 107, mask: 0x0003, meaning: a converter alarm }]
    points:
      gas_m3:
        from: line_volume_m3
        register: 100
        plus: [{ register: 102, type: uint16, weight: 0.0001 }]
        counter: { maxPerHour: 70, resolution: 0.0001, rollover: 100000000 }
      gas_bar: { from: pressure_bara, register: 103, gauge: { min: 2, max: 6 } }
      gas_c: { from: temperature_c, register: 105 }

  generator:
    profile: abb-a-b-series
    bus: rs485
    address: 2
    serial: 1284417
    points:
      gen_kwh: { from: export_kwh, counter: { maxPerHour: 900 } }
      gen_kw: { from: power_kw, gauge: { min: -900, max: 900 } }

  heat:
    profile: kamstrup-multical
    bus: rs485
    address: 3
    points:
      heat_kwh: { counter: { maxPerHour: 1100, rollover: 10000000 } }
      supply_c: { from: t1_c }
      return_c: { from: t2_c }

constants:
  lhv: 10.4       # kWh/Nm3
  z_ratio: 0.993  # the gas's compressibility in the line, over that at normal conditions

quantities:
  fc: normal_volume(gas_m3, gas_bar, gas_c, z_ratio) * lhv
  ec: gen_kwh
  hchp: heat_kwh
