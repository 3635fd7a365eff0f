kinds: [traverse]

constants:
  lowest_usual_dp: 1.27 * mmH2O

rules:
  gauge-sensitivity:
    title: The gauge is sensitive enough for these velocity heads
    clause: 4.2, 9.2
    headline: true
    when: not instruments.gauge.high_sensitivity
    otherwise: A high-sensitivity gauge was used.
    label: The sensitivity factor T
    value: sum(sqrt(points.dp + 0.127 * mmH2O)) / sum(sqrt(points.dp))
    max: 1.05
    remedy: Repeat the traverse with a more sensitive gauge, approved by the authority.
    tests:
      # With one Δp everywhere, T reaches the limit at 0.127 / 0.1025 = 1.239024 mmH2O.
      - {vary: points.*.dp, pass: [1.23903], fail: [1.23902]}
      - {set: {points.*.dp: 4}, expect: pass, value: 1.01575}
      - {vary: points.5.dp, undecided: [null, -1]}
      - {set: {points.*.dp: 0.5, instruments.gauge.high_sensitivity: true}, expect: not_applicable}

  low-readings:
    title: Few readings are below what an inclined manometer reads well
    clause: "4.2"
    severity: warning
    when: not instruments.gauge.high_sensitivity
    otherwise: A high-sensitivity gauge was used.
    checks:
      The mean Δp: {value: mean(points.dp), unit: mmH2O, min: lowest_usual_dp}
      The number of points below 1.27 mmH2O:
        value: count(points.dp < lowest_usual_dp)
        # 10 % of twelve or more points, and one of fewer.
        max: max(1, floor(count(points) * 10 / 100))
    ours: That it only warns. The text offers T as the alternative, and T governs.
    remedy: Use a more sensitive gauge at this source. The traverse stands if it passes gauge-sensitivity.
    tests:
      - {set: {points.*.dp: 1.27}, vary: points.1.dp, pass: [1.27], fail: [1.269], undecided: [null]}
      - {set: {points.1.dp: 1}, vary: points.2.dp, pass: [1.27], fail: [1.269]}
      - {set: {points.count: 8, points.1.dp: 1}, vary: points.2.dp, pass: [2], fail: [1]}
      - {set: {points.count: 20, points.1.dp: 1, points.2.dp: 1}, vary: points.3.dp, pass: [2], fail: [1]}

  fine-gauge-approval:
    title: The authority has approved the high-sensitivity gauge
    clause: "4.2"
    when: instruments.gauge.high_sensitivity
    otherwise: No high-sensitivity gauge is claimed.
    require: known(instruments.gauge.approval)
    remedy: Send the reference of the authority's approval of this gauge.
    tests:
      - expect: not_applicable
      - set: {instruments.gauge.high_sensitivity: true}
        vary: instruments.gauge.approval
        pass: [Letter 12]
        undecided: [null]

  gauge-check:
    title: The gauge agrees with an oil manometer
    clause: 4.2 note
    when: instruments.gauge.type != 'manometer'
    otherwise: The gauge is itself a manometer.
    label: The gauge's difference from the manometer
    value: >
      0 if checks.gauge.reading == checks.gauge.reference
      else percent_off(checks.gauge.reading, checks.gauge.reference)
    unit: "%"
    max: 5
    checks:
      The number of comparisons above zero: {value: count(checks.gauge.reference > 0), min: 3}
    remedy: >-
      Compare the gauge with an oil manometer at three or more pressures. If it is over 5 % off,
      the series is void unless the authority approves a correction.
    tests:
      - expect: not_applicable
      - {set: {instruments.gauge.type: null}, expect: undecided}
      - {sample: digital gauge, vary: checks.gauge.2.reading, pass: [12.6, 11.4], fail: [12.6001, 11.3999]}
      - {sample: digital gauge, vary: checks.gauge.count, pass: [3], fail: [2], undecided: [0]}
      - sample: digital gauge
        vary: checks.gauge.1
        pass: [{reading: 0.001 Pa, reference: 0.001 Pa}]
        fail: [{reading: 0, reference: 0}]
      - {sample: digital gauge, set: {checks.gauge.count: 4, checks.gauge.4: {reading: 0, reference: 0}}, expect: pass}

  gauge-check-span:
    title: The gauge was compared over the range of Δp met
    clause: 4.2 note
    severity: warning
    when: instruments.gauge.type != 'manometer'
    otherwise: The gauge is itself a manometer.
    checks:
      The lowest pressure compared: {value: min(checks.gauge.reference), unit: mmH2O, max: min(points.dp)}
      The highest pressure compared: {value: max(checks.gauge.reference), unit: mmH2O, min: max(points.dp)}
    ours: That it only warns, as the text asks for about the range.
    remedy: Compare the gauge at the lowest and highest Δp of the traverse too.
    tests:
      - {sample: digital gauge, vary: checks.gauge.1.reference, pass: [9], fail: [9.001], undecided: [null]}
      - {sample: digital gauge, vary: checks.gauge.3.reference, pass: [16], fail: [15.999]}

  dp-repeat:
    title: The standard tube's holes stayed clear
    clause: 4.1.2
    headline: true
    when: probe.type == 'l'
    otherwise: Only a standard (type L) tube needs this proof.
    label: The change of Δp after back-purging
    value: percent_off(checks.back_purge.after, checks.back_purge.before)
    unit: "%"
    max: 5
    remedy: Show Δp before and after back-purging. If it changed by more, clean the tube and traverse again.
    tests:
      - expect: not_applicable
      - set: {probe.type: l, checks.back_purge: [{before: 10, after: 10}, {before: 12}]}
        vary: checks.back_purge.2.after
        pass: [12.6, 11.4]
        fail: [12.6001, 11.3999]
        undecided: [null]
      - {set: {probe.type: l}, expect: undecided}

samples:
  digital gauge:
    sample: traverse
    set:
      instruments.gauge.type: digital
      checks.gauge:
        - {reading: 8, reference: 8}
        - {reading: 12, reference: 12}
        - {reading: 17, reference: 17}
