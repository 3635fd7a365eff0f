rules:
  probe-calibration:
    title: A calibrated Cp rests on one calibration in the submission
    clause: TCVN 12029 §7.1.5.1.1
    by_record: true
    otherwise: No survey says that its Cp comes from a calibration, or has one of its tube enclosed.
    checks:
      The submission holds a calibration of the probe:
        when: claims_calibration
        require: >
          known(records.probe.id) and not undecided_if(each_given(records.probe.id) and rests_elsewhere,
          'the submission holds no calibration of {probe} that gives the Cp of {record}; send its record, correct it if it is invalid, or have a reviewer see its certificate and waive this')
        figures: {probe: records.probe.id, calibration: &name name_at(rests_on)}
      That calibration passed:
        when: is_backed
        require: passes(rests_on)
        problem: The calibration {calibration}, on which {record} rests, fails under {standard} ({rules})
        figures: &audit
          calibration: *name
          standard: &standard either(records.calibration_standard, 'its own standard')
          rules: &rules of_audit(records.audits.rules, rests_on)
      It is not later than the survey:
        when: is_backed
        require: comes_before(rests_on)
        problem: >-
          The calibration {calibration} ({calibrated}, time {finished:clock}) is later than the survey
          {record} ({date}, time {start:clock})
        figures:
          calibration: *name
          calibrated: value_at(records.date, rests_on)
          finished: value_at(either(records.end_time, records.start_time), rests_on)
          date: records.date
          start: either(records.start_time, records.end_time)
      It gives the Cp that was used:
        when: is_backed
        require: gives_used_cp(rests_on)
        problem: >-
          The Cp of {record} is {cp} (side: {side}), but {calibration} does not give that Cp, for that side or
          as the mean of both (A: {a}, B: {b})
        figures:
          calibration: *name
          cp: cp_used
          side: records.probe.side
          a: round(value_at(records.cp_a, rests_on), 0.0001)
          b: round(value_at(records.cp_b, rests_on), 0.0001)
      No newer calibration had replaced it:
        when: is_backed and gives_used_cp(rests_on)
        require: not any(replaces)
        problem: >-
          The Cp of {record} is {cp}, from {calibration} of {date}, but {newer} of {newer_date} had replaced
          that (its verdict: {verdict}; A: {a}, B: {b})
        figures:
          calibration: *name
          standard: *standard
          rules: *rules
          cp: cp_used
          date: value_at(records.date, rests_on)
          newer: name_at(replacement)
          verdict: >
            of_audit(records.audits.verdict, replacement) if each_given(records.calibration_standard)
            else value_at(records.verdict, replacement)
          newer_date: value_at(records.date, replacement)
          a: round(value_at(records.cp_a, replacement), 0.0001)
          b: round(value_at(records.cp_b, replacement), 0.0001)
      It is known which of one day's calibrations is in force:
        when: is_backed and gives_used_cp(rests_on)
        require: >
          not undecided_if(any(may_replace),
          '{calibration}, on which {record} rests, and {rival} are of one day but give different Cp; give the start_time of both')
        figures: {calibration: *name, rival: "name_at(best_by(candidates, may_replace))"}
      No calibration on file failed on the same day:
        when: is_backed and gives_used_cp(rests_on) and any(value_at(records.unaccepted, candidates))
        require: >
          not undecided_if(any(failed_that_day),
          '{calibration}, on which {record} rests, and the failed {rival} are of one day; send the one that holds')
        figures: {calibration: *name, rival: "name_at(best_by(candidates, failed_that_day))"}
      It had not expired:
        when: is_backed
        require: is_in_date(rests_on)
        problem: The calibration {calibration} was valid until {until}, but {record} is of {date}
        figures:
          {calibration: *name, until: "value_at(records.probe.valid_until, rests_on)", date: records.date}
      It is of the whole assembly, where the survey says so:
        when: is_backed and needs_assembly
        require: has(records.probe.assembly, rests_on)
        problem: Only the bare tube was calibrated in {calibration}, but {record} needs the Cp of its assembly
        figures: {calibration: *name}
      It is of the bare tube, where the survey says so:
        when: is_backed and needs_bare_tube
        require: not has(records.probe.assembly, rests_on)
        problem: An assembly was calibrated in {calibration}, but {record} needs the Cp of the bare tube
        figures: {calibration: *name}
      The difference in the gap to the nozzle:
        when: is_backed and in_both(records.probe.assembly.nozzle_gap, rests_on)
        value: apart(records.probe.assembly.nozzle_gap, rests_on)
        unit: mm
        max: length_leeway
        problem: The gap to the nozzle is {own:mm} in {record}, but {calibrated:mm} in {calibration}
        figures:
          calibration: *name
          own: records.probe.assembly.nozzle_gap
          calibrated: value_at(records.probe.assembly.nozzle_gap, rests_on)
      It states its velocities, where the survey claims a range:
        when: is_backed and claims_range
        require: has_speeds(rests_on)
        figures: {calibration: *name}
      The lowest velocity that is claimed:
        when: is_backed and each_given(records.probe.calibrated_min_velocity) and has(records.speeds, rests_on)
        value: records.probe.calibrated_min_velocity
        unit: m/s
        min: lowest_covered(rests_on)
        problem: A calibration down to {value} is claimed in {record}, but {calibration} goes down to {speed}
        figures: {calibration: *name, speed: "value_at(records.speeds.lowest, rests_on)"}
      The highest velocity that is claimed:
        when: is_backed and each_given(records.probe.calibrated_max_velocity) and has(records.speeds, rests_on)
        value: records.probe.calibrated_max_velocity
        unit: m/s
        max: highest_covered(rests_on)
        problem: A calibration up to {value} is claimed in {record}, but {calibration} goes up to {speed}
        figures: {calibration: *name, speed: "value_at(records.speeds.highest, rests_on)"}
      It is of the same type of tube:
        when: is_described and (claims_calibration or in_both(records.probe.type, describes_tube))
        require: is_same_type(describes_tube)
        problem: The tube is of type {own} in {record}, but of type {calibrated} in {calibration}
        figures:
          calibration: name_at(describes_tube)
          own: records.probe.type
          calibrated: value_at(records.probe.type, describes_tube)
      The difference in $it:
        for_each: [tube_diameter, hole_diameter]
        when: &measured_twice is_described and in_both(records.probe.geometry.$it, describes_tube)
        value: &difference apart(records.probe.geometry.$it, describes_tube)
        unit: mm
        max: diameter_leeway
        problem: &other_length The tube's $it is {own:mm} in {record}, but {calibrated:mm} in {calibration}
        figures: &dimension
          calibration: name_at(describes_tube)
          own: records.probe.geometry.$it
          calibrated: value_at(records.probe.geometry.$it, describes_tube)
      The difference in the distance $it:
        for_each: [pa, pb]
        when: *measured_twice
        value: *difference
        unit: mm
        max: opening_leeway
        problem: *other_length
        figures: *dimension
      The difference in the length $it:
        for_each: [z, w, tip_to_holes, holes_to_stem]
        when: *measured_twice
        value: *difference
        unit: mm
        max: length_leeway
        problem: *other_length
        figures: *dimension
      The difference in the angle $it:
        for_each: [alpha1_deg, alpha2_deg, beta1_deg, beta2_deg]
        when: *measured_twice
        value: *difference
        unit: deg
        max: angle_leeway
        problem: The tube's $it is {own} in {record}, but {calibrated} in {calibration}
        figures: *dimension
      The difference in the number of $it:
        for_each: [holes]
        when: *measured_twice
        value: *difference
        max: 0
        problem: The tube has {own} $it in {record}, but {calibrated} in {calibration}
        figures: *dimension
      It meets the conditions that an extending pack has changed:
        when: overridden(with_probe, is_calibration, has_passed, is_earlier, has_a, has_b, is_source_of_cp)
        require: not is_backed or any(is_source_of_cp)
        problem: No calibration that gives the Cp meets this pack's own conditions
      A survey that names no source of its Cp agrees with the probe's calibration:
        when: is_survey and not each_given(records.probe.cp_source) and has_candidates
        require: any(fits) and not any(replaces) or known(records.probe.cp_source)
        figures: *audit
    ours: >-
      That a Cp agrees within half a unit of its last written digit, and at most 0.005. That one tube
      measures alike within 0.4 mm in a diameter, 1 mm in PA and PB, 2 mm in another length and 5° in an
      angle, and that a calibration reaches 10 % beyond its speeds. That a later day's calibration of the same build
      and side replaces an earlier one, and one of the same day only if it fails or differs by over 0.01.
    remedy: >-
      Send the calibration of this tube, as it was used, that passed before the survey. Use its Cp for
      the side that faced the flow, or the mean of both sides.
    tests:
      - {vary: records.1.probe.cp_source, pass: [calibration, baseline, null]}
      - {set: {records.1.probe.cp_source: baseline}, vary: records.1.probe.id, not_applicable: [S-9, null]}
      - {set: {records.1.probe.cp_source: null}, vary: records.1.probe.cp, undecided: [0.80]}
      - {vary: records.1.probe.id, pass: [s 1, S1], undecided: [S-2, S-11, null]}
      - {vary: records.4.verdict, fail: [fail, invalid], undecided: [incomplete]}
      - {set: {records.4.unaccepted: true}, vary: records.4.verdict, undecided: [pass], fail: [fail]}
      - set:
          records.1.calibration_standard: epa-2
          records.4.audits: [{standard: iso-10780, verdict: pass}, {standard: epa-2}]
        vary: records.4.audits.2.verdict
        pass: [pass]
        fail: [fail]
        undecided: [incomplete]

      # Side A has 0.8315 and side B 0.8405, so their mean is 0.836.
      - {vary: records.1.probe.cp, pass: [0.831, 0.832, 0.836, 0.83], fail: [0.830, 0.833, 0.841, 0.8]}
      - {set: {records.1.probe.side: b}, vary: records.1.probe.cp, pass: [0.840, 0.836], fail: [0.832]}
      - {set: {records.1.probe.side: null}, vary: records.1.probe.cp, pass: [0.836], undecided: [0.832], fail: [0.85]}
      - {set: {records.1.probe.side: null, records.4.cp_b: null}, vary: records.1.probe.cp, pass: [0.832], fail: [0.836]}
      - {set: {records.1.probe.cp: null}, vary: records.1.probe.kt, pass: [0.691], fail: [0.710], undecided: [null]}
      - {set: {records.4.cp_a: null, records.4.cp_b: null}, expect: undecided}

      # The survey cites a calibration that is not the enclosed one.
      - {set: {records.1.probe.cp: 0.81}, vary: records.1.probe.calibrated_on, undecided: [2026-05-05], fail: [2026-05-04, 2026-05-03]}
      - {set: {records.1.probe.cp: 0.81, records.1.probe.certificate: C-7}, vary: records.4.probe.certificate, undecided: [null, C-8], fail: [c 7]}
      - {set: {records.1.probe.certificate: C-7}, vary: records.4.date, pass: [2026-05-04], undecided: [2026-05-21]}

      # The survey starts at 09:00 on 20 May.
      - {vary: records.4.probe.valid_until, pass: [2026-05-20], fail: [2026-05-19]}
      - {vary: records.4.date, pass: [2026-05-20], fail: [2026-05-21], undecided: [null]}
      - {set: {records.4.date: 2026-05-20, records.4.start_time: "08:00"}, vary: records.4.end_time, pass: ["09:00", null], fail: ["09:00:01"]}
      - {set: {records.4.date: 2026-05-19, records.4.start_time: "23:00"}, vary: records.4.end_time, pass: ["09:00"], fail: ["09:01"]}
      - set: {records.1.start_time: null, records.1.end_time: null, records.4.end_time: "23:59"}
        vary: records.4.date
        pass: [2026-05-20]
        fail: [2026-05-21]

      - {sample: two calibrations, vary: records.3.date, pass: [2026-05-03, 2026-05-04, 2026-05-21], fail: [2026-05-05], undecided: [null]}
      - {sample: two calibrations, vary: records.3.probe.assembly, pass: [{sheath: true}], fail: [null]}
      - {sample: two calibrations, set: {records.3.cp_a: null}, vary: records.3.cp_b, pass: [0.78], fail: [null]}
      - {sample: two calibrations, set: {records.3.cp_a: 0.832}, vary: records.3.verdict, pass: [pass], fail: [fail], undecided: [incomplete]}
      - sample: two calibrations
        set: {records.3.date: 2026-05-04, records.3.end_time: "15:00", records.4.end_time: "14:00", records.3.verdict: pass}
        vary: records.3.cp_a
        pass: [0.8415, 0.8215]
        fail: [0.8416, 0.8214]
      - sample: two calibrations
        set: {records.3.date: 2026-05-04, records.4.end_time: "14:00", records.3.cp_a: 0.83}
        vary: records.3.end_time
        pass: ["13:00", null]
        fail: ["15:00"]
      - sample: two calibrations
        set: {records.3.date: 2026-05-04, records.3.verdict: pass}
        vary: records.3.cp_a
        pass: [0.8215]
        undecided: [0.8214]
      - sample: two calibrations
        set: {records.3.date: 2026-05-04, records.3.unaccepted: true, records.4.end_time: "14:00"}
        vary: records.3.end_time
        pass: ["13:00"]
        undecided: ["14:00", null]
        fail: ["15:00"]
      # Neither meets every condition: one has the Cp, and the other is of the assembly.
      - sample: two calibrations
        set: {records.3.verdict: pass, records.3.probe.assembly.sheath: true, records.1.probe.assembly.calibrated_assembled: true}
        vary: records.1.probe.cp
        pass: [0.78]
        fail: [0.832]

      - {vary: records.4.probe.assembly, fail: [{sheath: true}]}
      - {set: {records.1.kind: particulate_run}, vary: records.4.probe.assembly, pass: [{sheath: true}, null]}
      - vary: records.1.probe.assembly
        pass: [{interference_free: true}, {calibrated_assembled: false}]
        fail: [{interference_free: false}, {calibrated_assembled: true}]
      - set: {records.4.probe.assembly.nozzle_gap: 20 mm}
        vary: records.1.probe.assembly
        pass: [{calibrated_assembled: true}, {interference_free: true}, {nozzle_gap: 22 mm}]
        fail: [{calibrated_assembled: false}, {nozzle_gap: 22.001 mm}]

      - set: {records.4.speeds: {lowest: 10 m/s, highest: 20 m/s}}
        vary: records.1.probe.calibrated_min_velocity
        pass: [9 m/s]
        fail: [8.999 m/s]
      - set: {records.4.speeds: {lowest: 10 m/s, highest: 20 m/s}}
        vary: records.1.probe.calibrated_max_velocity
        pass: [22 m/s]
        fail: [22.001 m/s]
      - {vary: records.1.probe.calibrated_max_velocity, undecided: [22 m/s]}

      - {vary: records.4.probe.type, fail: [l], undecided: [null]}
      - {set: {records.1.probe.cp_source: baseline}, vary: records.4.probe.type, pass: [s], fail: [l], not_applicable: [null]}
      - {sample: measured, set: {records.1.probe.cp_source: baseline}, vary: records.1.probe.geometry.pa, pass: [11 mm], fail: [13 mm]}
      - sample: measured
        vary: [records.1.probe.geometry.tube_diameter, records.1.probe.geometry.hole_diameter]
        pass: [10.4 mm, 9.6 mm, null]
        fail: [10.4001 mm, 9.5999 mm]
      - sample: measured
        vary: [records.1.probe.geometry.pa, records.1.probe.geometry.pb]
        pass: [11 mm]
        fail: [11.001 mm]
      - sample: measured
        vary: [records.1.probe.geometry.z, records.1.probe.geometry.w,
               records.1.probe.geometry.tip_to_holes, records.1.probe.geometry.holes_to_stem]
        pass: [12 mm]
        fail: [12.001 mm]
      - sample: measured
        vary: [records.1.probe.geometry.alpha1_deg, records.1.probe.geometry.alpha2_deg,
               records.1.probe.geometry.beta1_deg, records.1.probe.geometry.beta2_deg]
        pass: [6, -6]
        fail: [6.001]
      - {sample: measured, vary: records.1.probe.geometry.holes, pass: [8], fail: [7]}
