kinds: [traverse]

rules:
  reported-area:
    like: reported
    with: {name: area, what: area, unit: "m2", clause: "4 a",
           needs: duct.diameters, inside: [0.7814713 m2, 0.7893251 m2], outside: [0.7814710 m2, 0.7893254 m2]}

  reported-temperature:
    like: reported-temperature
    with: {name: temperature, what: temperature, unit: "degC", clause: "4",
           needs: points.1.temperature, inside: [126.6000 degC, 127.4000 degC], outside: [126.5996 degC, 127.4004 degC]}

  reported-stack-pressure:
    like: reported-narrowly
    with: {name: stack_pressure, what: stack pressure, unit: "kPa", clause: "4",
           needs: barometric_pressure, inside: [99.69587 kPa, 99.89544 kPa], outside: [99.69584 kPa, 99.89547 kPa]}

  reported-dry-molar-mass:
    like: reported-narrowly
    with: {name: dry_molar_mass, what: dry molar mass, unit: "g/mol", clause: "4",
           needs: gas.o2_pct, inside: [30.04993, 30.11007], outside: [30.04990, 30.11010]}

  reported-wet-molar-mass:
    like: reported-narrowly
    with: {name: wet_molar_mass, what: wet molar mass, unit: "g/mol", clause: "4",
           needs: gas.o2_pct, inside: [28.84314, 28.90086], outside: [28.84311, 28.90089]}

  reported-density:
    like: reported
    with: {name: density, what: density, unit: "kg/m3", clause: "4",
           needs: gas.o2_pct, inside: [0.8616971 kg/m3, 0.8703572 kg/m3], outside: [0.8616968 kg/m3, 0.8703575 kg/m3]}

  reported-velocity:
    like: reported
    with: {name: velocity, what: velocity, unit: "m/s", clause: "4 d",
           needs: points.1.dp, inside: [13.95446 m/s, 14.09469 m/s], outside: [13.95443 m/s, 14.09472 m/s]}

  reported-flow-actual:
    like: reported
    with: {name: flow_actual, what: flow, unit: "m3/s", clause: "4 e",
           needs: points.1.dp, inside: [10.95981 m3/s, 11.06994 m3/s], outside: [10.95978 m3/s, 11.06997 m3/s]}
