# Finds the one calibration that each survey rests on: the newest that meets every condition, or
# else the one that comes closest, so that the finding can say what it lacks.
constants:
  # Ours. Enough for a tube with a full set of nozzles; an older one counts as replaced.
  calibrations_compared: 16
  # Ours. What two people with callipers and a protractor may find on one undamaged tube.
  diameter_leeway: 0.4 * mm
  opening_leeway: 1 * mm
  length_leeway: 2 * mm
  angle_leeway: 5
  # Ours. A tunnel is set to "about" a speed.
  speed_leeway: 0.1
  # Ours; what the method allows between a tube's two sides.
  repeat_leeway: 0.01

functions:
  gives_cp(calibrated): abs(calibrated - cp_used) <= cp_leeway
  # A probe that was calibrated on one side only need not say which it used.
  faced_flow(side, has_other): >
    records.probe.side == side or not (has_other or each_given(records.probe.side))
  gives_used_cp(other): >
    has(records.cp_a, other) and has(records.cp_b, other)
    and gives_cp((value_at(records.cp_a, other) + value_at(records.cp_b, other)) / 2)
    or has(records.cp_a, other) and gives_cp(value_at(records.cp_a, other))
    and faced_flow('a', has(records.cp_b, other))
    or has(records.cp_b, other) and gives_cp(value_at(records.cp_b, other))
    and faced_flow('b', has(records.cp_a, other))
    or undecided_if(not has(records.cp_a, other) and not has(records.cp_b, other),
                    'no Cp can be worked out from {calibration}, on which {record} rests')

  comes_before(other): value_at(moment, other) <= moment
  is_in_date(other): >
    not has(records.probe.valid_until, other) or records.date <= value_at(records.probe.valid_until, other)
  is_same_type(other): value_at(records.probe.type, other) == records.probe.type

  is_audit_for_survey(other): value_at(records.audits.standard, other) == records.calibration_standard
  of_audit(field, other): best_by(value_at(field, other), is_audit_for_survey(other))
  has_verdict(wanted, other): >
    any(is_audit_for_survey(other) and value_at(records.audits.verdict, other) == wanted)
    if each_given(records.calibration_standard) else value_at(records.verdict, other) == wanted
  passes(other): >
    has_verdict('pass', other)
    and not undecided_if(value_at(records.unaccepted, other),
                         'the calibration {calibration}, on which {record} rests, was never accepted; send it again')
    or undecided_if(has_verdict('incomplete', other),
                    'the calibration {calibration}, on which {record} rests, is incomplete under {standard} ({rules})')

  # A dimension is compared where both give it, and without its sign, for which there is no convention.
  in_both(field, other): each_given(field) and has(field, other)
  apart(field, other): abs(abs(field) - abs(value_at(field, other)))
  within(one, another, leeway): one <= another + leeway and another <= one + leeway
  agrees(field, other, leeway): >
    not in_both(field, other) or within(abs(field), abs(value_at(field, other)), leeway)
  has_same_shape(its, other): >
    agrees(its.tube_diameter, other, diameter_leeway) and agrees(its.hole_diameter, other, diameter_leeway)
    and agrees(its.pa, other, opening_leeway) and agrees(its.pb, other, opening_leeway)
    and agrees(its.z, other, length_leeway) and agrees(its.w, other, length_leeway)
    and agrees(its.tip_to_holes, other, length_leeway) and agrees(its.holes_to_stem, other, length_leeway)
    and agrees(its.alpha1_deg, other, angle_leeway) and agrees(its.alpha2_deg, other, angle_leeway)
    and agrees(its.beta1_deg, other, angle_leeway) and agrees(its.beta2_deg, other, angle_leeway)
    and agrees(its.holes, other, 0)
  is_built_as_used(other): >
    (not needs_bare_tube and agrees(records.probe.assembly.nozzle_gap, other, length_leeway))
    if has(records.probe.assembly, other) else not needs_assembly

  lowest_covered(other): (1 - speed_leeway) * value_at(records.speeds.lowest, other)
  highest_covered(other): (1 + speed_leeway) * value_at(records.speeds.highest, other)
  has_speeds(other): >
    has(records.speeds, other)
    or undecided_if(not has(records.speeds, other),
                    'the calibration {calibration} does not give each tunnel velocity, and {record} claims a range')
  covers_claim(other): >
    not claims_range or (
      (not each_given(records.probe.calibrated_min_velocity)
       or records.probe.calibrated_min_velocity >= lowest_covered(other))
      and (not each_given(records.probe.calibrated_max_velocity)
           or records.probe.calibrated_max_velocity <= highest_covered(other)))

  # Whether a candidate and the chosen calibration both give the field, and differ in it.
  departs(field, leeway): >
    has(field, candidates) and has(field, rests_on)
    and not within(value_at(field, candidates), value_at(field, rests_on), leeway)

terms:
  claims_calibration: is_survey and either(records.probe.cp_source, 'baseline') == 'calibration'
  claims_range: >
    each_given(records.probe.calibrated_min_velocity) or each_given(records.probe.calibrated_max_velocity)
  states_cp: each_given(records.probe.cp) or not each_given(records.probe.kt)
  cp_used: records.probe.cp if states_cp else sqrt(records.probe.kt)
  cp_leeway: >
    min(last_digit(records.probe.cp) if states_cp else last_digit(records.probe.kt), 0.01) / 2
  # A run's tube is always on a probe, so a run that is silent about it may rest on either build.
  needs_assembly: >
    either(records.probe.assembly.calibrated_assembled, false)
    or not either(records.probe.assembly.interference_free, true)
  needs_bare_tube: >
    not needs_assembly and (not either(records.probe.assembly.calibrated_assembled, true)
                            or records.kind == 'traverse' and not each_given(records.probe.assembly))

  # When a calibration was finished, or a survey begun. Without a time, the same day will do.
  is_tube_calibration: records.kind == 'pitot_calibration'
  has_clock: each_given(records.start_time) or each_given(records.end_time)
  moment: >
    start_of_day + (
      (records.start_time + run_length if is_timed else either(records.end_time, records.start_time, 0))
      if is_tube_calibration else either(records.start_time, records.end_time, day - 1 * s))

  candidates: latest_peers(calibrations_compared, is_tube_calibration, moment, probe_name)
  has_candidates: any(is_found(candidates))
  fits: >
    gives_used_cp(candidates) and comes_before(candidates) and is_built_as_used(candidates)
    and is_same_type(candidates) and has_same_shape(records.probe.geometry, candidates)
    and passes(candidates) and is_in_date(candidates) and covers_claim(candidates)
  rests_on: >
    best_by(candidates, fits, gives_used_cp(candidates), comes_before(candidates), is_built_as_used(candidates))

  # The survey's certificate or date may point past all the calibrations that are enclosed.
  is_cited_or_newer: >
    in_both(records.probe.certificate, candidates)
    and name_key(records.probe.certificate) == value_at(name_key(records.probe.certificate), candidates)
    or each_given(records.probe.calibrated_on) and (
      value_at(records.date, candidates) == records.probe.calibrated_on
      or value_at(records.date, candidates) > records.probe.calibrated_on and comes_before(candidates))
  rests_elsewhere: >
    not has_candidates or not any(is_cited_or_newer) and (
      each_given(records.probe.certificate) and not (gives_used_cp(rests_on) and comes_before(rests_on))
      or each_given(records.probe.calibrated_on) and not gives_used_cp(rests_on))
  is_backed: claims_calibration and not rests_elsewhere

  # A survey that claims no calibration is still of the tube that the nearest one describes.
  describes_tube: rests_on if claims_calibration else best_by(candidates, comes_before(candidates))
  is_described: is_survey and has_candidates and (is_backed or not claims_calibration)

  only_side_a: each_given(records.cp_a) and not each_given(records.cp_b)
  only_side_b: each_given(records.cp_b) and not each_given(records.cp_a)
  uses_side_b: either(records.probe.side, 'b' if value_at(only_side_b, rests_on) else 'a') == 'b'
  is_same_build: >
    has(records.probe.assembly, candidates) == has(records.probe.assembly, rests_on)
    and not departs(records.probe.assembly.nozzle_gap, length_leeway)
    and not (value_at(only_side_a, candidates) if uses_side_b else value_at(only_side_b, candidates))
  # Of one day's calibrations, a later one replaces only what it contradicts.
  is_newer: >
    value_at(records.date, candidates) > value_at(records.date, rests_on)
    or value_at(has_clock, candidates) and value_at(has_clock, rests_on)
    and value_at(moment, candidates) > value_at(moment, rests_on)
    and (has_verdict('fail', candidates)
         or departs(records.cp_a, repeat_leeway) or departs(records.cp_b, repeat_leeway))
  replaces: >
    candidates != rests_on and is_newer and comes_before(candidates) and is_same_build and not fits
  replacement: best_by(candidates, replaces)
  # A failure on file is not judged with the submission, so it must not be passed over unseen.
  failed_that_day: >
    candidates != rests_on and value_at(records.unaccepted, candidates) and is_same_build
    and value_at(records.date, candidates) == value_at(records.date, rests_on)
    and not (value_at(has_clock, candidates) and value_at(has_clock, rests_on)
             and value_at(moment, candidates) != value_at(moment, rests_on))
  # Two sound calibrations of one day contradict each other, and no clock says which came last.
  may_replace: >
    candidates != rests_on and value_at(records.date, candidates) == value_at(records.date, rests_on)
    and not (value_at(has_clock, candidates) and value_at(has_clock, rests_on))
    and is_same_build and has_verdict('pass', candidates) and not fits
    and (departs(records.cp_a, repeat_leeway) or departs(records.cp_b, repeat_leeway))
