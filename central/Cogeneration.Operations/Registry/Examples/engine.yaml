# EXAMPLE: a small gas engine on a fixed tariff, heating greenhouses. Every party, number and rate here is invented.
producers:
  - code: EXAMPLE-GREENHOUSES
    from: 2024-01-01
    name: Example Greenhouses S.A.
    kind: independent
    taxNumber: "999999919"
    iban: GR13 0000 0000 0000 0000 0000 002
    address: 2 Example Road, Drama

bodies:
  - code: EXAMPLE-INSPECTORS
    from: 2021-01-01
    name: Example Inspectors Ltd
    # Central accepts seals signed with these. Give each as PEM text, or as the name of a file beside this one.
    certificates: []

units:
  - code: CHP-02
    from: 2024-01-01
    name: Example gas engine
    producer: EXAMPLE-GREENHOUSES
    scheme: fixed-tariff
    technology: engine
    installedMw: 4.4
    grid: distribution
    heatForAgricultureOrDistrict: true
    contract: { reference: FT-2023-606, from: 2024-01-01 }
    attestations:
      - { kind: technology, body: EXAMPLE-INSPECTORS, reference: AT-11, from: 2023-10-02 }
      - { kind: gas-customer, body: EXAMPLE-INSPECTORS, reference: AT-12, from: 2023-10-02 }
      - { kind: meters, body: EXAMPLE-INSPECTORS, reference: AT-13, from: 2023-10-02 }
      - { kind: system-boundary, body: EXAMPLE-INSPECTORS, reference: AT-14, from: 2023-10-02 }
      - { kind: heat-use, body: EXAMPLE-INSPECTORS, reference: AT-15, from: 2023-10-02 }
    design:
      constructionYear: 2023
      fuels: [{ category: G10 }]
      heat: hot-water
      voltageKv: 20

annexes:
  # Neither queried nor decided, so approved tacitly after 30 days.
  - unit: CHP-02
    reference: TA-2023-7
    from: 2023-11-01

routines:
  - unit: CHP-02
    from: 2024-01-01
    referenceElectrical: 0.49555
    referenceHeat: 0.92
    powerLoss: 0

tariffs:
  - unit: CHP-02
    from: 2024-01-01
    eurPerMwh: 171.42
  # From 2027, the same unit with the gas-indexed formula: one entry for each gas price.
  - unit: CHP-02
    from: 2027-01-01
    until: 2027-01-31
    gas:
      fixedEurPerMwh: 90
      overallEfficiency: 0.72
      electricalEfficiency: 0.38
      referenceHeat: 0.81
      gasEurPerMwh: 45
      co2EurPerTonne: 70

fees:
  - scheme: fixed-tariff
    from: 2024-01-01
    eurPerMwh: 0.237
  - scheme: premium
    from: 2024-01-01
    eurPerMwh: 0.237
