constants:
  day: 24 * h

functions:
  overlap(survey, equipment): >
    min(run_length, start_of(survey, equipment) + peers(run_length, survey, equipment))
    - max(0, start_of(survey, equipment))
  start_of(survey, equipment): >
    days_between(records.date, peers(records.date, survey, equipment)) * day
    + peers(records.start_time, survey, equipment) - records.start_time

terms:
  is_run: records.kind == 'particulate_run' and records.verdict != 'invalid'
  is_survey: records.kind in ['traverse', 'particulate_run'] and records.verdict != 'invalid'
  plant: either(records.facility.name, '')
  run_length: (records.end_time - records.start_time) % day

rules:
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
