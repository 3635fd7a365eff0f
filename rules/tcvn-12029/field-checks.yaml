kinds: [traverse]

constants:
  day: 24 * h

terms:
  run_length: (end_time - start_time) % day
  # Counted from the start, across midnight if need be; a check outside the run counts at its edge.
  zeroed_at: min(max((checks.zero_times - start_time + day / 2) % day - day / 2, 0), run_length)

templates:
  leak-check:
    checks:
      The starting pressure on the $it side:
        for_each: [impact, static]
        value: abs(checks.$check.$it.start)
        unit: mmH2O
        min: min(7.6 * cmH2O, 3.0 * inH2O)
      The change of pressure on the $it side:
        for_each: [impact, static]
        value: abs(checks.$check.$it.end - checks.$check.$it.start)
        unit: mmH2O
        max: max(2.5 * mmH2O, 0.10 * inH2O)
      The time held on the $it side:
        for_each: [impact, static]
        value: checks.$check.$it.duration
        unit: s
        min: 15
    tests:
      - vary: [checks.$check.impact, checks.$check.static]
        pass:
          - {start: 76, end: 73.46, duration: 15}
          - {start: -76, end: -78.54, duration: 15}
        fail:
          - {start: 75.99, end: 75.99, duration: 15}
          - {start: 76, end: 73.459, duration: 15}
          - {start: 76, end: 76, duration: 14.99}
          - {start: 76, end: 70}
        undecided: [null, {start: 76, end: 76}]

rules:
  leak-after:
    like: leak-check
    with: {check: leak_after}
    title: The Pitot lines held pressure after the run
    clause: 5.1, 5.3
    remedy: Send the leak check made after the run. If there was a leak, mend it and repeat the traverse.

  leak-before:
    like: leak-check
    with: {check: leak_before}
    title: The Pitot lines held pressure before the run
    clause: "5.1"
    severity: warning
    remedy: Check both lines for leaks before each run.

  zero-checks:
    title: The gauge's level and zero were checked every hour
    clause: "5.2"
    severity: warning
    checks:
      The time to the first check: {value: min(zeroed_at), unit: min, max: 60}
      The time between two checks: {value: steps(zeroed_at), unit: min, max: 60}
      The time from the last check to the end: {value: run_length - max(zeroed_at), unit: min, max: 60}
    ours: That it only warns. The text requires the checks, but its form has no place for their times.
    remedy: Check the level and zero at least once an hour, and note the times.
    tests:
      - {vary: end_time, pass: ["10:00"], fail: ["10:00:01"], undecided: [null]}
      - set: {end_time: "10:30"}
        vary: checks.zero_times
        pass: [["10:00"], ["08:50", "10:00"]]
        fail: [["10:00:01"], ["08:50"]]
        undecided: [null]
      - set: {start_time: "23:10", end_time: "01:00"}
        vary: checks.zero_times
        pass: [["23:30", "00:30"]]
        fail: [["23:30", "00:30:01"]]

  point-temperatures:
    title: The temperature was read at every point
    clause: "5.3"
    require: known(points.temperature)
    remedy: Send the gas temperature at each traverse point.
    tests:
      - {vary: points.4.temperature, pass: [130], undecided: [null]}

  thermometer-check:
    title: The temperature sensor agrees with a reference after use
    clause: 7.3.2
    label: The sensor's difference in absolute temperature
    value: >
      percent_off(checks.thermometer.reading + celsius_offset,
                  checks.thermometer.reference + celsius_offset)
    unit: "%"
    max: 1.5
    remedy: >-
      Send the sensor's check after use. If it is further off, the test is void unless the
      authority approves a correction.
    tests:
      # The reference reads 127 °C, which is 400 K.
      - {vary: checks.thermometer.reading, pass: [133, 121], fail: [133.001, 120.999], undecided: [null]}

  thermometer-check-range:
    title: The sensor was checked near the stack's temperature
    clause: 7.3.1
    label: The check's distance from the mean absolute stack temperature
    value: percent_off(checks.thermometer.reference + celsius_offset, absolute_temperature)
    unit: "%"
    max: 10
    remedy: Check the sensor within 10 % of the mean absolute stack temperature.
    tests:
      - {vary: checks.thermometer.reference, pass: [167, 87], fail: [167.01, 86.99], undecided: [null]}

  barometer-calibration:
    title: The barometer was calibrated before the test
    clause: "7.4"
    require: instruments.barometer.calibrated_on <= date
    problem: The barometer was calibrated after the test
    remedy: Send the barometer's calibration from before the test.
    tests:
      - vary: instruments.barometer.calibrated_on
        pass: [2026-05-20]
        fail: [2026-05-21]
        undecided: [null]

  barometer-calibration-age:
    title: The barometer's calibration is recent
    clause: "7.4"
    severity: warning
    label: The age of the barometer's calibration
    value: days_between(instruments.barometer.calibrated_on, date)
    unit: days
    max: 30
    ours: The 30 days. The text says before each field test, and gives no time.
    remedy: Calibrate the barometer before each field test.
    tests:
      - vary: instruments.barometer.calibrated_on
        pass: [2026-04-20]
        fail: [2026-04-19]
        undecided: [null]

  diameters-measured:
    title: The duct was measured, and on more than one diameter
    clause: "5.8"
    severity: warning
    checks:
      The duct itself was measured:
        require: not duct.from_drawings
        problem: The dimensions come from drawings
      The number of diameters measured:
        when: circular
        value: count(readings(duct.diameters))
        min: 2
    remedy: Measure each traverse diameter on site.
    tests:
      - {vary: duct.diameters, pass: [[1, 1]], fail: [1], undecided: [null]}
      - {set: {duct.from_drawings: true}, expect: fail}

  field-sheet:
    title: The heading of the field sheet is filled in
    clause: 5.2, Fig. 6
    severity: warning
    checks:
      $it is given:
        for_each: &heading [facility.name, date, operators, probe.id, probe.calibrated_on]
        require: known($it)
    remedy: Fill in the plant, date, operators, the tube's number and the date of its last calibration.
    tests:
      - expect: pass
      - {vary: *heading, undecided: [null]}
