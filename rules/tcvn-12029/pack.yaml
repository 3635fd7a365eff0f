id: tcvn-12029
title: "TCVN 12029:2018, gas velocity and flow with a type S Pitot tube"
version: "2"
aliases: ["TCVN 12029:2018"]
kinds: [traverse, pitot_calibration]
include:
  - shared/duct
  - shared/gas
  - shared/instruments
  - shared/reference
  - shared/reported
  - shared/slips-survey
  - shared/slips-traverse
  - shared/slips-pitot
  - shared/reverse-flow
  - shared/traverse-averages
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
  - shared/further-flows
  - shared/pitot-calibration
  - shared/deviations
  - shared/steady-tunnel
  - shared/sample-traverse
  - shared/survey-symbols
overrides:
  site-size: {clause: "1.2, Method 1 §1.2"}
  site-distance: {clause: "1.2, Method 1 §11.1.1"}
  point-positions: {clause: "5.3, Method 1 §11.3"}
  traverse-lines: {clause: "5.3, Method 1 §11.3.1.1"}
  equal-areas: {clause: "5.3, Method 1 §11.3.1"}
  wall-clearance: {clause: "5.3, Method 1 §11.3.2"}
  point-grid: {clause: "5.3, Method 1 §11.3.4"}
  reference-steadiness: {clause: "7.1.2.3"}
  cyclonic-flow: {clause: "1.2, Method 1 §11.4"}
  reverse-flow: {clause: "9.6"}
  pair_cp_a: {clause: "9.4.1, eq. 3"}
  pair_cp_b: {clause: "9.4.1, eq. 3"}
  cp_a: {clause: "9.4.2"}
  cp_b: {clause: "9.4.2"}
  further_cp_a: {clause: "7.1.2.3"}
  further_cp_b: {clause: "7.1.2.3"}
plan:
  kind: traverse
  site_rules: [site-size, site-distance]
about: >-
  The Vietnamese translation of US EPA Method 2. It covers a velocity traverse and the
  calibration of a type S tube. For the site and the points it calls on TCVN 11303, whose
  figures are taken here from US EPA Method 1, its source.
readings:
  - Limits include their value, and are judged on unrounded figures.
  - >-
    Where the text prints a limit in two unit systems, meeting either passes: a 3/8 in tube
    (0.9525 cm) meets 0.95 cm.
  - >-
    The metric constants are used whatever the record's units: 34.97, T = 273 + t, and a
    reference of 293 K and 760 mmHg.
  - >-
    A gas given by its normal density has that density as it flows, water included, with a
    molar volume of 22.4 L. With a density ρ at stack conditions, the velocity is Cp √(2Δp/ρ).
  - >-
    A gas that is called air has 29.0 g/mol, also when its O2 and CO2 are noted. A molar mass that
    is stated beside O2 and CO2, but without N2, is taken to come from another method (5.6).
  - >-
    What the authority may approve, such as another place in the tunnel, fails here. A waiver
    records the approval.
misprints:
  - >-
    4.2 swaps "if" and "then". In Method 2 any one of the three conditions calls for a finer
    gauge, as the paragraph on T also implies.
  - 7.1 says that every assembly needs calibration, against 7.1.1, which is followed.
  - >-
    Cross-references keep other numbers: 10.2 means 9.2, 10.4 means 9.4, 8.1.3 means 7.1.3,
    6.7 means 4.7, and 7.1.4.4 means 9.4.4.
without_rule:
  "1.1, 2, 3, 6, 8": Scope, references and summaries; they require nothing of a survey.
  "5.4, 5.5": These readings are inputs of the flow, so results-computable asks for them.
  "7.1.5.1.1": It joins two records; see probe-calibration in the submission pack.
not_covered:
  - Method 1's alternative site procedure (§11.5), and the steps of its Figure 1-2.
  - The analysis of the gas (TCVN 11304) and its moisture (TCVN 11305), which are taken as given.
  - Corrections that the authority may approve after a failed gauge or thermometer check.
descriptive:
  Only a calibration depends on it: ["traverse:probe.fixed_orientation"]
  The text sets no number of static holes: ["traverse:probe.geometry.holes"]
