constants:
  day: 24 * h

functions:
  # For each record, a value of each other record that shares its equipment or source.
  with_probe(value): peers(value, records.probe.id)
  overlap(survey, equipment): >
    min(run_length, start_of(survey, equipment) + peers(run_length, survey, equipment))
    - max(0, start_of(survey, equipment))
  start_of(survey, equipment): >
    days_between(records.date, peers(records.date, survey, equipment)) * day
    + peers(records.start_time, survey, equipment) - records.start_time
  gives_cp(calibrated): abs(calibrated - cp_used) <= cp_leeway
  # A probe that was calibrated on one side only need not say which it used.
  faced_flow(side, has_other): >
    records.probe.side == side or not (has_other or each_given(records.probe.side))

terms:
  is_run: records.kind == 'particulate_run' and records.verdict != 'invalid'
  is_survey: records.kind in ['traverse', 'particulate_run'] and records.verdict != 'invalid'
  plant: either(records.facility.name, '')
  run_length: (records.end_time - records.start_time) % day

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
    ours: That a Cp agrees within half a unit of its last written digit, and at most 0.005.
    remedy: >-
      Send the calibration that passed before the survey. Use its Cp for the side that faced the
      flow, or the mean of both sides.
    tests:
      - {vary: records.1.probe.cp_source, pass: [calibration], not_applicable: [baseline, null]}
      - {vary: records.1.probe.id, fail: [S-2], undecided: [null]}
      - {vary: records.4.verdict, fail: [fail, invalid], undecided: [incomplete]}
      - {vary: records.4.date, pass: [2026-05-20], fail: [2026-05-21], undecided: [null]}
      # Side A has 0.8315 and side B 0.8405, so their mean is 0.836.
      - {vary: records.1.probe.cp, pass: [0.831, 0.832, 0.836, 0.83], fail: [0.830, 0.833, 0.841, 0.8]}
      - {set: {records.1.probe.side: b}, vary: records.1.probe.cp, pass: [0.840, 0.836], fail: [0.832]}
      - {set: {records.1.probe.side: null}, vary: records.1.probe.cp, pass: [0.836], undecided: [0.832], fail: [0.85]}
      - {set: {records.1.probe.side: null, records.4.cp_b: null}, vary: records.1.probe.cp, pass: [0.832], fail: [0.836]}
      - {set: {records.1.probe.cp: null}, vary: records.1.probe.kt, pass: [0.691], fail: [0.710], undecided: [null]}

  meter-factor:
    title: One meter has one factor
    clause: general
    when: count(is_run) > 1
    otherwise: No two particulate runs share a meter.
    checks:
      The factor of a meter that another run also used:
        when: is_run
        value: records.meter.factor
        min: &other peers(records.meter.factor, is_run, records.meter.serial)
        max: *other
    ours: The whole rule.
    remedy: Take the factor from the meter's certificate, and recalculate the runs that used another.
    tests:
      - {vary: records.3.meter.factor, pass: [0.9970], fail: [0.979, 0.99699], undecided: [null]}
      - {set: {records.3.meter.factor: 0.979}, vary: records.3.meter.serial, not_applicable: [M-2], undecided: [null]}
      - {set: {records.count: 2, records.2.meter: null}, expect: not_applicable}

  duct-size:
    title: One source has one duct size
    clause: general
    when: count(is_survey) > 1
    otherwise: No two surveys are of one source.
    checks:
      The difference from another survey's area of the same source:
        when: is_survey
        value: percent_off(records.area, peers(records.area, is_survey, plant, records.facility.source))
        unit: "%"
        max: 2
    ours: The whole rule; 2 % of an area is 1 % of a diameter.
    remedy: Measure the duct again, and use one size in all its surveys. Give two sections two source names.
    tests:
      - {vary: records.2.area, pass: [1.02 m2], fail: [1.02001 m2], undecided: [null]}
      - {set: {records.2.area: 2 m2}, vary: records.2.facility.source, pass: [Kiln], undecided: [null]}
      - {set: {records.count: 1, records.1.facility: null}, expect: not_applicable}
      - {set: {records.count: 2}, expect: pass}

  duplicate-id:
    title: Each record has an id of its own
    clause: general
    checks:
      No two records share an id:
        when: each_given(records.id)
        require: count(peers(records.id, records.id)) == 0
        problem: The same id is used
    ours: The whole rule.
    remedy: Give each record its own id, and remove any record that was sent twice.
    tests:
      - {vary: records.2.id, pass: [run-9], fail: [run-2]}

  copied-readings:
    title: No two records have the same readings
    clause: general
    otherwise: No record has readings.
    checks:
      No two records share all their readings:
        when: each_given(records.readings)
        require: count(peers(records.readings, records.readings)) == 0
        problem: The same readings stand
    ours: The whole rule. It compares the points or pairs, the averages, the water and the catch.
    remedy: Go back to the field notes; one record was probably copied from another and not filled in.
    tests:
      - {vary: records.2.readings, pass: [other], fail: [third]}

  overlapping-runs:
    title: No probe or meter was in two places at once
    clause: general
    when: count(is_survey) > 1
    otherwise: No two surveys share a probe or a meter.
    checks:
      The overlap with another use of the same probe:
        when: is_survey
        value: overlap(is_survey, records.probe.id)
        unit: min
        max: 0
        unless: >
          records.kind != peers(records.kind, is_survey, records.probe.id)
          and plant == peers(plant, is_survey, records.probe.id)
          and records.facility.source == peers(records.facility.source, is_survey, records.probe.id)
        excuse: a traverse and a particulate run of one source may be made together
      The overlap with another use of the same meter:
        when: is_run and count(is_run) > 1
        value: overlap(is_run, records.meter.serial)
        unit: min
        max: 0
    ours: The whole rule.
    remedy: Check the dates, times and serial numbers against the field notes.
    tests:
      - {set: {records.3.meter.serial: M-2}, vary: records.3.start_time, pass: ["11:00"], fail: ["10:59:59"], undecided: [null]}
      - {set: {records.3.probe.id: S-9}, vary: records.3.start_time, pass: ["11:00"], fail: ["10:59:59"]}
      - {set: {records.3.start_time: "10:30"}, vary: records.3.date, pass: [2026-05-21]}
      - set: {records.2.start_time: "23:30", records.2.end_time: "00:30", records.3.date: 2026-05-21}
        vary: records.3.start_time
        pass: ["00:30"]
        fail: ["00:29"]
      - set: {records.1.probe.id: S-2, records.1.end_time: "10:30"}
        vary: records.1.facility.source
        pass: [Boiler]
        fail: [Kiln]
      - {set: {records.count: 1, records.1.probe: null}, expect: not_applicable}
      - {set: {records.count: 2, records.2.meter: null}, vary: records.2.probe.id, pass: [S-1]}

samples:
  submission:
    record:
      kind: submission
      records:
        - {id: traverse, kind: traverse, verdict: pass, date: 2026-05-20, start_time: "09:00",
           end_time: "09:50", facility: {source: Boiler}, area: 1 m2, readings: first,
           probe: {id: S-1, cp: 0.832, cp_source: calibration, side: a}}
        - {id: run-1, kind: particulate_run, verdict: pass, date: 2026-05-20, start_time: "10:00",
           end_time: "11:00", facility: {source: Boiler}, area: 1 m2, readings: second,
           probe: {id: S-2}, meter: {serial: M-1, factor: 0.997}}
        - {id: run-2, kind: particulate_run, verdict: pass, date: 2026-05-20, start_time: "11:30",
           end_time: "12:30", facility: {source: Boiler}, area: 1 m2, readings: third,
           probe: {id: S-2}, meter: {serial: M-1, factor: 0.997}}
        - {id: calibration, kind: pitot_calibration, verdict: pass, date: 2026-05-04,
           probe: {id: S-1}, cp_a: 0.8315, cp_b: 0.8405, readings: fourth}
