id: epa-5
title: US EPA Method 5, particulate matter
version: "1"
aliases: [EPA Method 5, US EPA Method 5, Method 5]
kinds: [particulate_run]
include:
  - shared/duct
  - shared/gas
  - shared/instruments
  - shared/reference
  - shared/reported
  - shared/reverse-flow
  - shared/points
  - shared/method-1
  - shared/particulate
  - shared/particulate-rules
overrides:
  water_total: {clause: "12.4"}
  meter_temperature: {clause: "12.2"}
  metered_volume: {clause: "12.3"}
  sampling_time: {clause: "12.1"}
  stack_pressure: {clause: Method 2 §12.1}
  temperature: {clause: "12.1"}
  orifice_dp: {clause: "12.2"}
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
plan:
  kind: particulate_run
  site_rules: [site-size, site-distance]
about: >-
  An isokinetic dust sample at 293.15 K and 760 mmHg, with Method 1's site rules and its counts
  of points for particulate traverses. The method has remedies for a leak, a shift of the meter
  and saturated gas. They are applied to the recomputed figures, and such a run fails only if a
  reported figure ignores them.
readings:
  - Limits include their value unless the text says otherwise, and are judged on unrounded figures.
  - The metric constants are used whatever the record's units.
  - The vapour pressure of water is that of the IAPWS equation of 1992, in place of a table.
not_covered:
  - The Pitot tube and its checks; audit the traverse under epa-2.
  - Leak checks at a change of components during a run (12.3, case II).
  - The acetone blank (12.6, 12.7); the catch is taken as already corrected.
