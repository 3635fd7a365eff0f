# US EPA Method 2: the checks of the lines and of the temperature sensor. The clauses are those of
# TCVN 12029.
kinds: [traverse, particulate_run]

terms:
  sensor_reading: paired(checks.thermometer.reading, checks.thermometer.reference)
  sensor_reference: paired(checks.thermometer.reference, checks.thermometer.reading)

templates:
  leak-check:
    lead: The change of pressure on the $it side
    checks:
      The starting pressure on the $it side:
        for_each: [impact, static]
        value: abs(readings(checks.$check.$it.start))
        unit: mmH2O
        min: min(7.6 * cmH2O, 3.0 * inH2O)
        unless: is_limit_rounded(checks.$check.$it.start, 7.6 * cmH2O)
        excuse: it is the limit itself, rounded
      The change of pressure on the $it side:
        for_each: [impact, static]
        value: >
          abs(paired(checks.$check.$it.end, checks.$check.$it.start) - paired(checks.$check.$it.start, checks.$check.$it.end))
        unit: mmH2O
        max: max(2.5 * mmH2O, 0.10 * inH2O)
      The time held on the $it side:
        for_each: [impact, static]
        value: readings(checks.$check.$it.duration)
        unit: s
        min: 15
    tests:
      - vary: [checks.$check.impact, checks.$check.static]
        pass:
          - {start: 76, end: 73.46, duration: 15 s}
          - {start: 745 Pa, end: 745 Pa, duration: 15 s}
          - {start: -76, end: -78.54, duration: 15 s}
        fail:
          - {start: 75.99, end: 75.99, duration: 15 s}
          - {start: 76, end: 73.459, duration: 15 s}
          - {start: 76, end: 76, duration: 14.99 s}
          - {start: 76, end: 70}
          - {start: [80, 90], end: [90, 80], duration: 15 s}
        undecided: [null, {start: 76, end: 76}]

rules:
  leak-after:
    like: leak-check
    with: {check: leak_after}
    title: The Pitot lines held pressure after the run
    attestable: true
    clause: 5.1, 5.3
    remedy: Send the leak check made after the run. If there was a leak, mend it and repeat the traverse.

  leak-before:
    like: leak-check
    with: {check: leak_before}
    title: The Pitot lines held pressure before the run
    attestable: true
    clause: "5.1"
    severity: warning
    remedy: Check both lines for leaks before each run.

  thermometer-check:
    title: The temperature sensor agrees with a reference after use
    attestable: true
    clause: 7.3.2
    label: The sensor's difference in absolute temperature
    value: percent_off(sensor_reading + celsius_offset, sensor_reference + celsius_offset)
    unit: "%"
    max: 1.5
    problem: The sensor read {reading} beside {reference}, which is {value} off in kelvins; it must be {limit}
    figures: {reading: sensor_reading, reference: sensor_reference}
    remedy: >-
      Send the sensor's check after use. If it is off by more than the limit, the test is void
      unless the authority approves a correction.
    tests:
      # The reference reads 127 °C, which is 400 K.
      - {vary: checks.thermometer.reading, pass: [133, 121], fail: [133.005, 120.995, [117, 137]], undecided: [null]}
      - set: {checks.thermometer.reference: [0, 100, 150]}
        vary: checks.thermometer.reading
        pass: [[1, 101, 151]]
        fail: [[0, 93, 157]]
        undecided: [[0, 100], [0, null, 150]]

  thermometer-check-range:
    title: The sensor was checked near the stack's temperature
    attestable: true
    clause: 7.3.1
    label: The nearest check's distance from the mean absolute stack temperature
    value: min(percent_off(readings(checks.thermometer.reference) + celsius_offset, absolute_temperature))
    unit: "%"
    max: 10
    remedy: Check the sensor within 10 % of the mean absolute stack temperature.
    tests:
      - vary: checks.thermometer.reference
        pass: [167, 87, [0, 100, 150]]
        fail: [167.03, 86.97, [54, 200]]
        undecided: [null]
