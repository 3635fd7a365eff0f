# US EPA Method 2: the Δp gauge. The clauses are those of TCVN 12029.
kinds: [traverse, particulate_run]

functions:
  sensitivity(step): sum(sqrt(points.dp + step)) / sum(sqrt(points.dp))

terms:
  needs_gauge_check: instruments.gauge.type != 'manometer'
  gauge_reading: paired(checks.gauge.reading, checks.gauge.reference)
  gauge_reference: paired(checks.gauge.reference, checks.gauge.reading)
  # A row at zero has no percentage; it only shows that the gauge was zeroed.
  at_zero: abs(gauge_reference) < last_digit(checks.gauge.reference) / 2
  pressures_compared: flatten(where(abs(gauge_reference), not at_zero))

rules:
  gauge-sensitivity:
    title: The gauge is sensitive enough for these velocity heads
    clause: 4.2, 9.2
    headline: true
    when: not fine_gauge
    otherwise: A high-sensitivity gauge was used.
    label: The sensitivity factor T
    value: sensitivity(0.127 * mmH2O)
    max: 1.05
    remedy: >-
      Repeat the traverse with a more sensitive gauge, approved by the authority. Its divisions must
      be finer than 0.25 mmH2O (0.01 inH2O).
    tests:
      # With one Δp everywhere, T reaches the limit at 0.127 / 0.1025 = 1.239024 mmH2O.
      - {vary: points.*.dp, pass: [1.23903], fail: [1.23902]}
      - {set: {points.*.dp: 4}, expect: pass, value: 1.01575}
      - {vary: points.5.dp, undecided: [null, -1]}
      - &claimed
        set: {points.*.dp: 0.5, instruments.gauge.high_sensitivity: true}
        vary: instruments.gauge.division
        not_applicable: [0.2499, null]
        fail: [0.25, 0.01 inH2O]

  low-readings:
    title: Few readings are below what an inclined manometer reads well
    clause: "4.2"
    severity: warning
    when: not fine_gauge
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
      - *claimed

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

  fine-gauge-sensitivity:
    title: The high-sensitivity gauge is itself fine enough
    clause: "4.2"
    severity: warning
    when: instruments.gauge.high_sensitivity and given(instruments.gauge.division)
    otherwise: No high-sensitivity gauge is claimed with its division.
    label: The factor T, with half this gauge's division in place of 0.127 mmH2O,
    value: sensitivity(instruments.gauge.division / 2)
    max: 1.05
    ours: The whole rule. The text sets no limit for the finer gauge.
    remedy: Use a still finer gauge at this source.
    tests:
      - expect: not_applicable
      - set: {instruments.gauge: {high_sensitivity: true, division: 0.0205}}
        vary: points.*.dp
        pass: [0.1]
        fail: [0.0999]
        undecided: [null]

  gauge-check:
    title: The gauge agrees with an oil manometer
    attestable: true
    clause: 4.2 note
    when: needs_gauge_check or given(checks.gauge)
    otherwise: The gauge is itself a manometer.
    label: The gauge's difference from the manometer
    value: 0 if at_zero else percent_off(gauge_reading, gauge_reference)
    unit: "%"
    max: 5
    checks:
      The gauge's reading at zero: {when: at_zero, value: abs(gauge_reading), unit: mmH2O, max: 0.01 * inH2O}
      The number of comparisons above zero:
        # Pressures within 2 % of each other are one pressure.
        {when: needs_gauge_check, value: 1 + count(steps(ln(pressures_compared / Pa)) > 0.02), min: 3}
      The factor by which the nearest comparison misses the Δp met:
        when: needs_gauge_check and any(not flatten(at_zero))
        value: min(max(pressures_compared / max(points.dp), max(min(points.dp), mean(points.dp) / 2) / pressures_compared))
        max: 2
    ours: >-
      That a zero row may read one division; that pressures within 2 % are not different; and that
      a check is far from the Δp met when none of its pressures is within a factor of two of them.
    remedy: >-
      Compare the gauge with an oil manometer at three different pressures that span those met. If it
      is over 5 % off, the series is void unless the authority approves a correction.
    tests:
      - expect: not_applicable
      - {set: {instruments.gauge.type: null}, expect: undecided}
      - {sample: digital gauge, vary: checks.gauge.2.reading, pass: [12.6, 11.4], fail: [12.6001, 11.3999, [11, 13]]}
      - {sample: digital gauge, vary: checks.gauge.count, pass: [3], fail: [2], undecided: [0]}
      - sample: digital gauge
        vary: checks.gauge.1
        pass: [{reading: 0.001 Pa, reference: 0.001 Pa}]
        fail: [{reading: 0, reference: 0}, {reading: 12, reference: 12}]
      - sample: digital gauge
        set: {checks.gauge.count: 4, checks.gauge.4.reference: 0}
        vary: checks.gauge.4.reading
        pass: [0, 0.254]
        fail: [0.2541]
      - {sample: digital gauge, set: {checks.gauge.3.reading: 12.24}, vary: checks.gauge.3.reference, pass: [12.2425], fail: [12.2424]}
      - {vary: checks.gauge, pass: [[{reading: 10, reference: 10}]], fail: [[{reading: 13, reference: 10}]]}
      # The Δp met run from 9 to 16.
      - set: {instruments.gauge.type: digital}
        vary: checks.gauge
        pass: [[{reading: [32, 40, 50], reference: [32, 40, 50]}], [{reading: [1, 2, 4.5], reference: [1, 2, 4.5]}]]
        fail: [[{reading: [32, 40, 50], reference: [32.01, 40, 50]}], [{reading: [1, 2, 4.5], reference: [1, 2, 4.499]}]]

  gauge-check-span:
    title: The gauge was compared over the range of Δp met
    attestable: true
    clause: 4.2 note
    severity: warning
    when: needs_gauge_check
    otherwise: The gauge is itself a manometer.
    checks:
      The lowest pressure compared: {value: min(abs(flatten(gauge_reference))), unit: mmH2O, max: min(points.dp)}
      The highest pressure compared: {value: max(abs(flatten(gauge_reference))), unit: mmH2O, min: max(points.dp)}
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
    value: >
      max(percent_off(paired(checks.back_purge.after, checks.back_purge.before),
                      paired(checks.back_purge.before, checks.back_purge.after)))
    unit: "%"
    max: 5
    remedy: Show Δp before and after back-purging. If it changed by more than the limit, clean the tube and traverse again.
    tests:
      - expect: not_applicable
      - set: {probe.type: l, checks.back_purge: [{before: 10, after: 10}, {before: 12}]}
        vary: checks.back_purge.2.after
        pass: [12.6, 11.4]
        fail: [12.6001, 11.3999, [11, 13]]
        undecided: [null]
      - {set: {probe.type: l}, expect: undecided}

samples:
  digital gauge:
    sample: survey
    set:
      instruments.gauge.type: digital
      checks.gauge:
        - {reading: 8, reference: 8}
        - {reading: 12, reference: 12}
        - {reading: 17, reference: 17}
