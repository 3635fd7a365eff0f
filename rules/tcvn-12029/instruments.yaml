kinds: [traverse]

functions:
  reads_to(gauge): >
    error_at(gauge, mean_static_pressure) if given(gauge.error) or given(gauge.error_pct)
    else gauge.division

terms:
  lowest_temperature: min(gas_temperatures) + celsius_offset

rules:
  instrument-accuracy-gauge:
    title: The gauge's scale is as fine as an inclined manometer's
    clause: "4.2"
    severity: warning
    label: The gauge's division
    value: instruments.gauge.division
    unit: mmH2O
    max: 0.01 * inH2O
    remedy: Use a gauge with divisions of 0.01 inH2O (0.25 mmH2O) or finer.
    tests:
      - {vary: instruments.gauge.division, pass: [0.254], fail: [0.2541], undecided: [null]}

  instrument-accuracy-thermometer:
    title: The temperature sensor is accurate enough
    clause: "4.3"
    severity: warning
    label: The sensor's error at the lowest absolute temperature
    value: 100 * error_at(instruments.thermometer, lowest_temperature) / lowest_temperature
    unit: "%"
    max: 1.5
    remedy: Use a sensor that reads to 1.5 % of the lowest absolute stack temperature.
    tests:
      # The lowest temperature is 124 °C, which is 397 K.
      - {vary: instruments.thermometer.error, pass: [5.955], fail: [5.956], undecided: [null]}
      - {vary: instruments.thermometer, pass: [{error_pct: 1.5}], fail: [{error_pct: 1.5, error: 0.1}]}

  instrument-accuracy-static-gauge:
    title: The static pressure gauge is accurate enough
    clause: "4.4"
    severity: warning
    label: The error of the gauge that read the static pressure
    value: >
      reads_to(instruments.static_gauge) if given(instruments.static_gauge)
      else reads_to(instruments.gauge)
    unit: mmHg
    max: max(2.5 * mmHg, 0.1 * inHg)
    ours: That a gauge with no stated error is good to one division.
    remedy: Use a gauge that reads the stack's pressure to 2.5 mmHg.
    tests:
      - {vary: instruments.static_gauge.error, pass: [2.54 mmHg], fail: [2.541 mmHg]}
      - {vary: instruments.gauge.division, pass: [0.2], fail: [3 mmHg], undecided: [null]}

  instrument-accuracy-barometer:
    title: The barometer is accurate enough
    clause: "4.5"
    severity: warning
    label: The barometer's error
    value: error_at(instruments.barometer, barometric_pressure)
    unit: mmHg
    max: 2.54
    remedy: Use a barometer that reads to 2.54 mmHg.
    tests:
      - {vary: instruments.barometer.error, pass: [2.54], fail: [2.541], undecided: [null]}
