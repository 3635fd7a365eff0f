id: epa-5
title: US EPA Method 5, particulate matter
version: "2"
aliases: [EPA Method 5, US EPA Method 5, Method 5]
kinds: [particulate_run]
calibrations_under: epa-2
include:
  - shared/duct
  - shared/gas
  - shared/instruments
  - shared/reference
  - shared/reported
  - shared/slips-survey
  - shared/slips-run
  - shared/reverse-flow
  - shared/points
  - shared/survey-pictures
  - shared/point-layout
  - shared/method-1
  - shared/method-1-layout
  - shared/fine-gauge
  - shared/method-2-tube
  - shared/method-2-assembly
  - shared/method-2-gauge
  - shared/method-2-instruments
  - shared/method-2-checks
  - shared/saturation
  - shared/particulate
  - shared/particulate-rules
  - shared/reference-o2
  - shared/permit
  - shared/survey-symbols
  - shared/particulate-symbols
overrides:
  water_total: {clause: "12.4"}
  meter_temperature: {clause: "12.2"}
  metered_volume: {clause: "12.3"}
  sampling_time: {clause: "12.1"}
  stack_pressure: {clause: Method 2 §12.1}
  temperature: {clause: "12.1"}
  orifice_dp: {clause: "12.2"}
  meter_pressure: {clause: "12.3, eq. 5-1"}
  mean_dp: {clause: "12.12"}
  mean_root_dp: {clause: "12.12"}
  water_vapour_volume: {clause: "12.4, eq. 5-2"}
  meter_volume_standard: {clause: "12.3, eq. 5-1"}
  moisture_pct: {clause: "12.5, eq. 5-3"}
  nitrogen_pct: {clause: Method 3 §12.2}
  dry_molar_mass: {clause: Method 3 §12.3}
  wet_molar_mass: {clause: Method 2 §12.5}
  velocity: {clause: "12.12, Method 2 §12.6"}
  point_velocity: {clause: Method 2 §12.6}
  area: {clause: Method 2 §8.8}
  flow_actual: {clause: "12.12"}
  nozzle_area: {clause: "12.1"}
  nozzle_velocity: {clause: "12.11"}
  isokinetic_pct: {clause: "12.11, eq. 5-8"}
  blank_taken_off:
    clause: 7.2, 12.7
    formula: min(catch.blank, largest_blank) if given(catch.wash_weight) else catch.blank
  particulate_mass: {clause: "12.8"}
  filter_share_pct: {clause: "12.8"}
  concentration: {clause: "12.9, eq. 5-6"}
  flow_dry_standard: {clause: "12.12, Method 2 §12.7"}
  emission_rate: {clause: beyond the method, ours: The method does not have this equation.}
  results-computable: {clause: "12.9"}
  water-collected: {clause: "12.4"}
  catch: {clause: "12.8"}
  root-dp: {clause: "12.12"}
  reverse-flow: {clause: "12.12"}
  probe-type: {clause: "6.1.1.3, Method 2 §6.1"}
  probe-id: {clause: "6.1.1.3, Method 2 §6.1.2"}
  tube-alignment: {clause: "10.2, Method 2 §10.1"}
  baseline-geometry: {clause: "10.2, Method 2 §10.1"}
  baseline-coefficient: {clause: "10.2, Method 2 §10.1"}
  standard-tube-coefficient: {clause: "10.2, Method 2 §10.2"}
  standard-tube-geometry: {clause: "10.2, Method 2 §10.2"}
  post-use-inspection: {clause: "10.2, Method 2 §10.1.5.2"}
  assembly-interference: {clause: "10.2, Method 2 §10.1.1"}
  assembly-impact-plane: {clause: "6.1.1.3, Method 2 §10.1.1"}
  assembly-duct-size: {clause: "10.2, Method 2 §10.1.5.1.2", severity: warning}
  assembly-small-duct: {clause: "10.2, Method 2 §10.1.5.1.2"}
  assembly-spacings: {clause: "10.2, Method 2 §10.1.5.2.2"}
  assembly-remeasured: {clause: "10.2, Method 2 §10.1.5.2.2"}
  gauge-sensitivity: {clause: "6.1.1.4, Method 2 §6.2"}
  low-readings: {clause: "6.1.1.4, Method 2 §6.2"}
  fine-gauge-approval: {clause: "6.1.1.4, Method 2 §6.2"}
  fine-gauge-sensitivity: {clause: "6.1.1.4, Method 2 §6.2"}
  gauge-check: {clause: "6.1.1.4, Method 2 §6.2"}
  gauge-check-span: {clause: "6.1.1.4, Method 2 §6.2"}
  instrument-accuracy-gauge: {clause: "6.1.1.4, Method 2 §6.2"}
  dp-repeat: {clause: "6.1.1.3, Method 2 §6.1.2"}
  instrument-accuracy-thermometer: {clause: "6.1.3, Method 2 §6.3"}
  instrument-accuracy-static-gauge: {clause: "6.1.3, Method 2 §6.4"}
  instrument-accuracy-barometer: {clause: "6.1.2"}
  barometer-calibration: {clause: "10.6, Method 2 §10.4"}
  barometer-calibration-age: {clause: "10.6, Method 2 §10.4"}
  leak-after: {clause: "8.5.9, Method 2 §8.1"}
  leak-before: {clause: "8.5.9, Method 2 §8.1"}
  thermometer-check: {clause: "10.5, Method 2 §10.3"}
  thermometer-check-range:
    clause: "10.5, Method 2 §10.3"
    unless: any(-60 * degC <= sensor_reference <= 50 * degC and abs(sensor_reading - sensor_reference) <= 2 * degR)
    problem: >-
      No check lies within 10 % of the stack's {stack} in kelvins (the nearest is {value} away), and
      none in the air agrees within 2 °F
    figures: {stack: "round(temperature, 0.1 * degC)"}
    excuse: it agrees within 2 °F at the temperature of the air
    ours: That the air may have −60 to 50 °C.
    remedy: Check the sensor within 10 % of the mean absolute stack temperature, or to 2 °F in the air.
    tests:
      - set: {checks.thermometer.reading: 0}
        vary: checks.thermometer.reference
        pass: [167, 87, [0, 100, 150]]
        fail: [167.03, 86.97, [54, 200]]
        undecided: [null]
      - vary: checks.thermometer
        pass: [{reading: 70 degF, reference: 68 degF}, {reading: -60, reference: -60}, {reading: 50, reference: 50}]
        fail: [{reading: 70.001 degF, reference: 68 degF}, {reading: -60, reference: -60.01}, {reading: 50, reference: 50.01}]
plan:
  kind: particulate_run
  site_rules: [site-size, site-distance]
about: >-
  An isokinetic dust sample at 293.15 K and 760 mmHg, with Method 1's site rules and its counts
  of points for particulate traverses, and Method 2's rules on the tube, its lines, the gauge, the
  thermometer and the barometer. The method has remedies for a leak, a shift of the meter,
  a high blank and saturated gas. They are applied to the recomputed figures, and such a run fails only if a
  reported figure ignores them.
readings:
  - The method weighs the water. A stated moisture gives the results, but the water is still asked for.
  - Limits include their value unless the text says otherwise, and are judged on unrounded figures.
  - The metric constants are used whatever the record's units.
  - The vapour pressure of water is that of the IAPWS equation of 1992, in place of a table.
not_covered:
  - The tube's calibration in a wind tunnel; audit that record under epa-2.
  - Leak checks at a change of components during a run (12.3, case II).
  - How the blank (12.6) and Yqa (16.3) were worked out. With no blank, the catch is taken as already corrected.
descriptive:
  The method sets no rule for them: [duct.from_drawings, probe.fixed_orientation, probe.geometry.holes]
  The method asks for checks of the zero, but sets no interval; they are on the checklist: [checks.zero_times]
