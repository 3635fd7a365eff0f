rules:
  barometer-plausible:
    title: The barometric pressure is one that occurs on Earth
    clause: general
    severity: warning
    kinds: [traverse, particulate_run, orifice_calibration]
    only_given: true
    label: The barometric pressure
    value: readings(barometric_pressure)
    unit: kPa
    min: 50
    max: 110
    ours: The whole rule.
    remedy: Check the unit of the barometric pressure; hPa and mmHg are easily confused with kPa.
    tests:
      - vary: barometric_pressure
        pass: [50 kPa, 110 kPa]
        fail: [49.99 kPa, 110.01 kPa, 760 kPa]
        not_applicable: [null]

  identical-readings:
    title: The Δp readings differ from point to point
    clause: general
    severity: warning
    kinds: [traverse, particulate_run]
    only_given: true
    when: count(without_gaps(points.dp)) >= 8
    otherwise: Fewer than eight points have a Δp.
    require: max(without_gaps(points.dp)) > min(without_gaps(points.dp))
    problem: Every point has the same Δp
    ours: The whole rule.
    remedy: Check the field notes; one reading may have been copied down the sheet.
    tests:
      - {set: {points.1.dp: 50}, vary: points.count, fail: [8], not_applicable: [7]}
      - {set: {points.1.dp: 50, points.count: 8, points.3.dp: 51}, expect: pass}
      - {set: {points: null}, expect: not_applicable}
