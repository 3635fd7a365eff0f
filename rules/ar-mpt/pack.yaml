id: ar-mpt
title: Argentina's calculation sheet for total particulate matter (2018)
version: "2"
aliases: [MPT, Material Particulado Total]
kinds: [particulate_run]
include:
  - shared/duct
  - shared/gas
  - shared/instruments
  - shared/reference
  - shared/reported
  - shared/slips-survey
  - shared/slips-run
  - shared/reverse-flow
  - shared/saturation
  - shared/spread
  - shared/survey-pictures
  - shared/particulate
  - shared/particulate-rules
  - shared/reference-o2
  - shared/permit
  - shared/survey-symbols
  - shared/particulate-symbols
overrides:
  # The sheet does not limit the blank by the weight of the wash.
  blank_in_doubt: false
  water_total: {clause: rows 5 to 7}
  meter_temperature: {clause: row 8}
  metered_volume: {clause: row 9}
  sampling_time: {clause: row 10}
  stack_pressure: {clause: rows 11 to 13}
  temperature: {clause: row 14}
  orifice_dp: {clause: row 15}
  meter_pressure: {clause: row 19}
  mean_dp: {clause: row 16}
  mean_root_dp: {clause: row 17}
  water_vapour_volume: {clause: row 18}
  meter_volume_standard: {clause: row 19}
  moisture_pct: {clause: row 20}
  nitrogen_pct: {clause: row 21}
  dry_molar_mass: {clause: row 22}
  wet_molar_mass: {clause: row 23}
  velocity: {clause: rows 4 and 24}
  point_velocity: {clause: row 24}
  area: {clause: row 25}
  flow_actual: {clause: row 26}
  nozzle_area: {clause: row 27}
  nozzle_velocity: {clause: row 28}
  isokinetic_pct: {clause: row 28}
  blank_taken_off: {clause: beyond the sheet, ours: The sheet does not have this row.}
  particulate_mass: {clause: rows 29 to 31}
  filter_share_pct: {clause: row 32}
  concentration: {clause: row 33}
  flow_dry_standard: {clause: beyond the sheet, ours: The sheet does not have this row.}
  emission_rate: {clause: beyond the sheet, ours: The sheet does not have this row.}
  results-computable: {clause: row 33}
  water-collected: {clause: rows 5 to 7}
  catch: {clause: rows 29 to 31}
  root-dp: {clause: rows 16 and 17}
  reverse-flow: {clause: rows 16 and 17}
about: >-
  The 33 rows of the sheet, from the water collected to the concentration, at 273.16 K and
  760 mmHg. The sheet is a guide to calculation and sets no limits, so every rule here is the
  project's own; audit under epa-5 as well for the sampling itself.
readings:
  - Limits include their value, and are judged on unrounded figures.
  - Row 13 divides the static pressure in mmH2O by 13.6, as row 19 does with ΔH.
  - Row 15 is optional, and counts as 0 when it is absent; the result says so.
  - A negative water total is carried through, not raised to zero.
  - At another reference, the 0.001244 of row 18 scales as a gas volume does.
  - >-
    A barometer at a weather station loses 2.5 mmHg for each 30 m that the site lies above it, as in
    US EPA Method 2.
not_covered:
  - >-
    The site, the points, the train and its leak checks, on which the sheet is silent. They are not
    asked for, but what a record does show of them is judged.
descriptive:
  The sheet has no row for them, and no value of theirs shows a fault:
    [duct.from_drawings, probe.fixed_orientation, probe.geometry.tip_to_holes, probe.geometry.holes*,
     probe.assembly.sheath, points.line, checks.zero_times]
