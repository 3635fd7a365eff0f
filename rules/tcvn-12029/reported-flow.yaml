kinds: [traverse]

rules:
  reported-area:
    like: reported
    with: {name: area, what: area, unit: "m2", clause: "5.8",
           needs: duct.diameters, inside: [0.7814713 m2, 0.7893251 m2], outside: [0.7814710 m2, 0.7893254 m2]}

  reported-temperature:
    like: reported-temperature
    with: {name: temperature, what: temperature, unit: "degC", clause: "9.1",
           needs: points.1.temperature, inside: [126.6001 degC, 127.3999 degC], outside: [126.5998 degC, 127.4002 degC]}

  reported-stack-pressure:
    like: reported-narrowly
    with: {name: stack_pressure, what: stack pressure, unit: "mmHg", clause: "9.1",
           needs: barometric_pressure, inside: [747.7805 mmHg, 749.2773 mmHg], outside: [747.7802 mmHg, 749.2776 mmHg]}

  reported-dry-molar-mass:
    like: reported-narrowly
    with: {name: dry_molar_mass, what: dry molar mass, unit: "g/mol", clause: "5.6",
           needs: gas.o2_pct, inside: [30.04993, 30.11007], outside: [30.04990, 30.11010]}

  reported-wet-molar-mass:
    like: reported-narrowly
    with: {name: wet_molar_mass, what: wet molar mass, unit: "g/mol", clause: "9.5",
           needs: gas.o2_pct, inside: [28.84314, 28.90086], outside: [28.84311, 28.90089]}

  reported-velocity:
    like: reported
    with: {name: velocity, what: velocity, unit: "m/s", clause: "9.6",
           needs: points.1.dp, inside: [13.95039 m/s, 14.09058 m/s], outside: [13.95036 m/s, 14.09061 m/s]}

  reported-flow-actual:
    like: reported
    with: {name: flow_actual, what: flow, unit: "m3/h", clause: "9.7",
           needs: points.1.dp, inside: [39443.79 m3/h, 39840.19 m3/h], outside: [39443.76 m3/h, 39840.22 m3/h]}

  reported-flow-dry-standard:
    like: reported
    with: {name: flow_dry_standard, what: dry standard flow, unit: "m3/h", clause: "9.7",
           needs: gas.moisture_pct, inside: [25610.84 m3/h, 25868.21 m3/h], outside: [25610.81 m3/h, 25868.24 m3/h]}
