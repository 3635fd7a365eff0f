functions:
  # For each record, a value of each other record that names the same probe.
  with_probe(value): peers(value, records.probe.id)
  gives_cp(calibrated): abs(calibrated - cp_used) <= cp_leeway
  # A probe that was calibrated on one side only need not say which it used.
  faced_flow(side, has_other): >
    records.probe.side == side or not (has_other or each_given(records.probe.side))

terms:
  claims_calibration: is_survey and either(records.probe.cp_source, 'baseline') == 'calibration'
  states_cp: each_given(records.probe.cp) or not each_given(records.probe.kt)
  cp_used: records.probe.cp if states_cp else sqrt(records.probe.kt)
  cp_leeway: >
    min(last_digit(records.probe.cp) if states_cp else last_digit(records.probe.kt), 0.01) / 2
  is_calibration: with_probe(records.kind) == 'pitot_calibration'
  has_passed: >
    is_calibration and (with_probe(records.verdict) == 'pass'
    or undecided_if(with_probe(records.verdict) == 'incomplete', 'the calibration record is incomplete'))
  is_earlier: has_passed and with_probe(records.date) <= records.date
  calibration_age: days_between(with_probe(records.date), records.date)
  has_a: with_probe(each_given(records.cp_a))
  has_b: with_probe(each_given(records.cp_b))
  is_source_of_cp: >
    is_earlier and (
      has_a and has_b and gives_cp((with_probe(records.cp_a) + with_probe(records.cp_b)) / 2)
      or has_a and gives_cp(with_probe(records.cp_a)) and faced_flow('a', has_b)
      or has_b and gives_cp(with_probe(records.cp_b)) and faced_flow('b', has_a))

rules:
  probe-calibration:
    title: A calibrated Cp has its calibration in the submission
    clause: TCVN 12029 §7.1.5.1.1
    otherwise: No survey says that its Cp comes from a calibration.
    checks:
      The submission holds a calibration of the probe:
        when: claims_calibration
        require: any(is_calibration)
        problem: The submission holds no calibration of the probe that is named
      That calibration passed:
        when: claims_calibration and any(is_calibration)
        require: any(has_passed)
        problem: No calibration passed for the probe
      It is not later than the survey:
        when: claims_calibration and any(has_passed)
        require: any(is_earlier)
        problem: The calibration is later than the survey
      It gives the Cp that was used:
        when: claims_calibration and any(is_earlier)
        require: any(is_source_of_cp)
        problem: The calibration gives, for the side used and as the mean of both, another Cp than that
      No newer calibration had replaced it:
        when: claims_calibration and any(is_source_of_cp)
        require: >
          min(where(calibration_age, is_source_of_cp))
          <= min(where(calibration_age, is_calibration and with_probe(records.date) <= records.date))
        problem: A newer calibration had replaced the one whose Cp is used
      It had not expired:
        when: claims_calibration and any(is_source_of_cp)
        require: >
          any(is_source_of_cp and (not with_probe(each_given(records.probe.valid_until))
                                   or records.date <= with_probe(records.probe.valid_until)))
        problem: The calibration had expired before the survey
      It is of the whole assembly, where the survey says so:
        when: claims_calibration and either(records.probe.assembly.calibrated_assembled, false)
        require: any(is_calibration and with_probe(each_given(records.probe.assembly)))
        problem: Only the bare tube was calibrated, not the assembly that is claimed
      A survey that names no source of its Cp agrees with the probe's calibration:
        when: is_survey and each_given(records.probe.id) and not each_given(records.probe.cp_source) and any(is_calibration)
        require: any(is_source_of_cp) or known(records.probe.cp_source)
    ours: >-
      That a Cp agrees within half a unit of its last written digit, and at most 0.005; and that
      only the latest calibration counts.
    remedy: >-
      Send the calibration that passed before the survey. Use its Cp for the side that faced the
      flow, or the mean of both sides.
    tests:
      - {vary: records.1.probe.cp_source, pass: [calibration, null], not_applicable: [baseline]}
      - {set: {records.1.probe.cp_source: null}, vary: records.1.probe.cp, undecided: [0.80]}
      - {vary: records.4.probe.valid_until, pass: [2026-05-20], fail: [2026-05-19]}
      - set: {records.1.probe.assembly.calibrated_assembled: true}
        vary: records.4.probe.assembly
        pass: [{sheath: true}]
        fail: [null]
      - set: {records.3: {kind: pitot_calibration, verdict: fail, probe: {id: S-1}, cp_a: 0.78}}
        vary: records.3.date
        pass: [2026-05-03, 2026-05-04, 2026-05-21]
        fail: [2026-05-05]
      - {vary: records.1.probe.id, fail: [S-2], undecided: [null]}
      - {vary: records.4.verdict, fail: [fail, invalid], undecided: [incomplete]}
      - {vary: records.4.date, pass: [2026-05-20], fail: [2026-05-21], undecided: [null]}
      # Side A has 0.8315 and side B 0.8405, so their mean is 0.836.
      - {vary: records.1.probe.cp, pass: [0.831, 0.832, 0.836, 0.83], fail: [0.830, 0.833, 0.841, 0.8]}
      - {set: {records.1.probe.side: b}, vary: records.1.probe.cp, pass: [0.840, 0.836], fail: [0.832]}
      - {set: {records.1.probe.side: null}, vary: records.1.probe.cp, pass: [0.836], undecided: [0.832], fail: [0.85]}
      - {set: {records.1.probe.side: null, records.4.cp_b: null}, vary: records.1.probe.cp, pass: [0.832], fail: [0.836]}
      - {set: {records.1.probe.cp: null}, vary: records.1.probe.kt, pass: [0.691], fail: [0.710], undecided: [null]}
