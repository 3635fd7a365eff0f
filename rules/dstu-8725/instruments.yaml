tables:
  tubes:
    title: Table А.1
    columns: {type: text, slowest: m/s, fastest: m/s, lowest_kt: "", highest_kt: "", error: "%", dust: g/m3}
    rows:
      - [l,           4, 60, 0.95, 1.05, 3, 10]
      - [miot,        4, 60, 0.95, 1.05, 3, 10]
      - [straight,    4, 30, 0.35, 0.55, 5, 100]
      - [s,           4, 30, 0.60, 0.80, 5, 100]
      - [gintsvetmet, 4, 30, 0.50, 0.70, 5, 100]
      - [proba,       4, 30, 0.50, 0.65, 5, 100]
      - [niiogaz,     4, 30, 0.50, 0.65, 5, 100]

functions:
  certified(instrument): known(instrument.serial) and known(instrument.certificate)

rules:
  instrument-certificates:
    title: The instruments are identified and certified
    clause: 6.4, 11.1.1
    checks:
      The gauge has a serial number and a certificate: {when: tube, require: certified(instruments.gauge)}
      The $it has a serial number and a certificate:
        {for_each: [barometer, thermometer], require: certified(instruments.$it)}
      The probe has a number and a certificate:
        require: >
          anemometer and given(instruments.anemometer.serial) and given(instruments.anemometer.certificate)
          or known(probe.id) and known(probe.certificate)
    remedy: Send each instrument's serial number and the number of its certificate.
    tests:
      - vary: [instruments.gauge.serial, instruments.barometer.certificate, instruments.thermometer.serial,
               probe.id, probe.certificate]
        pass: [A-1]
        undecided: [null]
      - {sample: anemometer, vary: instruments.gauge, pass: [null]}
      - sample: anemometer
        set: {probe: {type: anemometer}}
        vary: instruments.anemometer
        pass: [{serial: 8, certificate: C-8}]
        undecided: [{serial: 8}]

  length-tool-certificates:
    title: The tools that measured the duct are identified and certified
    clause: 6.1.5 to 6.1.7, 6.4
    severity: warning
    when: not duct.from_drawings
    otherwise: The dimensions come from drawings.
    checks:
      The depth gauge has a serial number and a certificate:
        {when: not measured_outside, require: certified(instruments.depth_gauge)}
      The $it has a serial number and a certificate:
        {for_each: [tape, caliper], when: measured_outside, require: certified(instruments.$it)}
    ours: That it only warns.
    remedy: Send the serial number and certificate of the depth gauge, or of the tape and caliper.
    tests:
      - {vary: instruments.depth_gauge.serial, pass: [5], undecided: [null]}
      - {sample: outer sides, vary: [instruments.tape.serial, instruments.caliper.certificate], undecided: [null]}

  gauge-range:
    like: with-tube
    title: Every Δp is within the gauge's range
    clause: "6.5"
    label: The reading
    value: readings(points.dp)
    unit: Pa
    max: instruments.gauge.range_max
    remedy: Give the top of the gauge's range. Readings beyond it must be repeated with another gauge.
    tests:
      - {vary: instruments.gauge.range_max, pass: [213], fail: [212.99], undecided: [null]}

  static-gauge-range:
    title: Every static or total pressure is within its gauge's range
    clause: "6.5"
    severity: warning
    label: The largest static or total pressure
    value: max(max(abs(pressure_readings))) if static_at_points else max(abs(readings(static_pressure)))
    unit: Pa
    max: instruments.static_gauge.range_max if given(instruments.static_gauge) else instruments.gauge.range_max
    ours: That it only warns, as the record need not say which gauge read these.
    remedy: Use a gauge with a wider range, and list it as instruments.static_gauge.
    tests:
      - vary: [instruments.gauge.range_max, instruments.static_gauge.range_max]
        pass: [313]
        fail: [312.99]
        undecided: [null]

  gauge-ambient:
    title: The instrument worked in surroundings that it is made for
    clause: 6.5, А.2, А.3
    severity: warning
    checks:
      The air temperature:
        {value: readings(ambient_temperature), min: -10 * degC, max: 50 * degC if anemometer else 40 * degC}
      The barometric pressure: {when: tube, value: readings(barometric_pressure), unit: kPa, min: 84, max: 110}
      The humidity: {when: tube and given(ambient_humidity_pct), value: ambient_humidity_pct, unit: "%", max: 98}
    ours: That it only warns, as these conditions describe particular makes.
    remedy: Shelter the instrument, or show that its maker allows these surroundings.
    tests:
      - {vary: ambient_temperature, pass: [-10, 40], fail: [-10.001, 40.01], undecided: [null]}
      - {sample: anemometer, vary: ambient_temperature, pass: [50], fail: [50.01]}
      - {vary: barometric_pressure, pass: [84, 110], fail: [83.99, 110.01]}
      - {vary: ambient_humidity_pct, pass: [98], fail: [98.01]}

  tube-coefficient:
    like: with-tube
    title: The tube's coefficient is usual for its type
    clause: 6.1.1, А.1
    severity: warning
    label: K_T
    value: kt
    min: lookup(tubes.lowest_kt, probe.type)
    max: lookup(tubes.highest_kt, probe.type)
    checks:
      The error of K_T: {value: probe.error_pct, unit: "%", max: "lookup(tubes.error, probe.type)"}
    ours: &merged-cells How the merged cells of table А.1 are read.
    remedy: Check the certificate. K_T multiplies pressure; it is the square of a Cp.
    tests:
      - {vary: probe.kt, pass: [0.50, 0.65], fail: [0.4999, 0.6501], undecided: [null]}
      - {vary: probe.error_pct, pass: [5], fail: [5.001]}
      - {set: {probe.type: miot, probe.error_pct: 3}, vary: probe.kt, pass: [0.95, 1.05], fail: [0.94, 1.06]}
      - {set: {probe.type: straight}, vary: probe.kt, pass: [0.35, 0.55], fail: [0.34, 0.56]}
      - {set: {probe.type: s}, vary: probe.kt, pass: [0.60, 0.80], fail: [0.59, 0.81]}
      - {set: {probe.type: gintsvetmet}, vary: probe.kt, pass: [0.50, 0.70], fail: [0.49, 0.71]}

  tube-range:
    like: with-tube
    title: The velocities are within the tube's range
    clause: 6.5, А.1
    severity: warning
    label: The velocity
    value: point_velocity
    unit: m/s
    min: lookup(tubes.slowest, probe.type)
    max: lookup(tubes.fastest, probe.type)
    ours: *merged-cells
    remedy: Use a tube whose range covers these velocities.
    tests:
      - {sample: round numbers, vary: points.2.dp, pass: [10, 2250], fail: [9.999, 2250.1], undecided: [null]}
      - {sample: round numbers, set: {probe.type: s}, vary: points.2.dp, pass: [562.5], fail: [562.6]}

  dust-limit:
    title: The gas is not too dusty for the probe
    clause: 5.3, А.1, А.3
    severity: warning
    when: given(gas.dust)
    otherwise: No dust concentration is given.
    label: The dust
    value: gas.dust
    unit: g/m3
    max: 1.0 * g / m3 if anemometer else lookup(tubes.dust, probe.type)
    ours: *merged-cells
    remedy: Use a tube that tolerates dust, such as a type S, НІОГАЗ or Проба.
    tests:
      - {vary: gas.dust, pass: [100 g/m3], fail: [100.01 g/m3], not_applicable: [null]}
      - {set: {gas.dust: 10.01 g/m3}, vary: probe.type, fail: [l, miot], undecided: [null]}
      - {sample: anemometer, vary: gas.dust, pass: [1 g/m3], fail: [1.0001 g/m3]}

  temperature-limit:
    title: The gas is not too hot or cold for the probe
    clause: 6.5, А.1, А.3
    severity: warning
    label: The gas temperature
    value: gas_temperatures
    min: -10 * degC if anemometer else -40 * degC
    max: either(probe.max_temperature, 350 * degC if anemometer else 240 * degC)
    remedy: Use a probe made for this temperature, and give its limit in probe.max_temperature.
    tests:
      - {vary: temperature_points.1.temperature, pass: [-40, 240], fail: [-40.01, 240.1], undecided: [null]}
      - {sample: anemometer, vary: temperature_points.1.temperature, pass: [-10, 350], fail: [-10.001, 350.1]}
      - {set: {probe.max_temperature: 600}, vary: temperature_points.1.temperature, pass: [600], fail: [600.1]}

  temperature-maximum:
    title: The gas is no hotter than the most tolerant of the standard's probes bears
    clause: 6.5, А.1
    label: The gas temperature
    value: temperature_readings
    max: 600 * degC
    remedy: Measure at a cooler section.
    tests:
      - {vary: temperature_points.1.temperature, pass: [600], fail: [600.1, [580, 610]], undecided: [null]}

  anemometer-range:
    like: with-anemometer
    title: The velocities are within the anemometer's range
    clause: 6.3, 6.5, А.3
    label: The velocity
    value: readings(points.velocity)
    unit: m/s
    min: either(probe.calibrated_min_velocity, 1 * m / s)
    max: either(instruments.anemometer.range_max, 25 * m / s)
    ours: That a range which the record states replaces that of А.3, as 6.3 allows better instruments.
    remedy: >-
      Use an instrument whose range covers these velocities. Give a wider range in
      probe.calibrated_min_velocity and instruments.anemometer.range_max.
    tests:
      - {sample: anemometer, vary: points.2.velocity, pass: [1, 25], fail: [0.9999, 25.01], undecided: [null]}
      - sample: anemometer
        set: {probe.calibrated_min_velocity: 0.4, instruments.anemometer.range_max: 40}
        vary: points.2.velocity
        pass: [0.4, 40]
        fail: [0.3999, 40.01]

  calibrated-range:
    title: The velocities are within the range of the probe's calibration
    clause: "6.5"
    only_given: true
    otherwise: The record states no calibrated range.
    checks:
      The slowest point's velocity: {value: min(point_velocity), unit: m/s, min: probe.calibrated_min_velocity}
      The fastest point's velocity: {value: max(point_velocity), unit: m/s, max: probe.calibrated_max_velocity}
    remedy: Use a probe that is calibrated at these velocities.
    tests:
      - {sample: anemometer, vary: probe.calibrated_min_velocity, pass: [3], fail: [3.001], not_applicable: [null]}
      - {sample: anemometer, vary: probe.calibrated_max_velocity, pass: [3.4], fail: [3.399]}
