# EXAMPLE: a dispatchable combined cycle with complete papers. Every party, number and rate here is invented.
producers:
  - code: EXAMPLE-ENERGY
    from: 2022-01-01
    name: Example Energy S.A.
    kind: independent
    taxNumber: "999999907"
    iban: GR40 0000 0000 0000 0000 0000 001
    eic: 29XEXAMPLE-0001B
    address: 1 Example Street, Athens
    email: settlement@energy.example
    exchangeRegistration: { reference: EX-2021-014, from: 2021-11-01 }

bodies:
  - code: EXAMPLE-BODY
    from: 2021-01-01
    name: Example Certification Ltd
    accreditation: Example accreditation 0001
    # Central accepts seals signed with these. Give each as PEM text, or as the name of a file beside this one.
    certificates: []

units:
  - code: CHP-01
    from: 2022-01-01
    name: Example combined cycle
    producer: EXAMPLE-ENERGY
    scheme: dispatchable
    technology: combined-cycle
    installedMw: 200
    grid: transmission
    eic: 29WEXAMPLE-CHP17
    technicalMinimumMw: 90
    chpOutputMw: 115
    investmentSubsidyEur: 0
    productionLicence: { reference: PL-2018-101, from: 2018-06-01, until: 2053-05-31 }
    operatingLicence: { reference: OL-2021-202, from: 2021-10-01 }
    contract: { reference: SC-2021-303, from: 2022-01-01 }
    transmissionRegistration: { reference: TSO-2021-404, from: 2021-11-01 }
    specialTerms:
      reference: ST-2021-505
      from: 2022-01-01
      priorityMw: 130
      ownConsumptionMw: 4
      emaxMwhPerHour: 200
      maxChpMwhPerHour: 130
      thresholdEfficiency: 0.8
      profiles:
        - seasonFrom: 01-01
          seasonUntil: 12-31
          mw: [120, 120, 120, 120, 120, 120, 130, 130, 130, 130, 130, 130, 130, 130, 130, 130, 130, 130, 130, 130, 130, 130, 120, 120]
    attestations:
      - { kind: technology, body: EXAMPLE-BODY, reference: AT-1, from: 2021-09-15 }
      - { kind: gas-customer, body: EXAMPLE-BODY, reference: AT-2, from: 2021-09-15 }
      - { kind: meters, body: EXAMPLE-BODY, reference: AT-3, from: 2021-09-15 }
      - { kind: system-boundary, body: EXAMPLE-BODY, reference: AT-4, from: 2021-09-15 }
    design:
      constructionYear: 2021
      fuels: [{ category: G10 }]
      heat: steam
      voltageKv: 150

annexes:
  - unit: CHP-01
    reference: TA-2021-1
    from: 2021-10-01
    events:
      - { on: 2021-10-20, step: approved, note: Example decision 1 }

routines:
  - unit: CHP-01
    from: 2022-01-01
    referenceElectrical: 0.5104
    referenceHeat: 0.87
    powerLoss: 0.2

tariffs:
  - unit: CHP-01
    from: 2022-01-01
    eurPerMwh: 150

fees:
  - scheme: dispatchable
    from: 2022-01-01
    eurPerMwh: 0.25
