id: iso-10780
title: "ISO 10780:1994, gas velocity and flow in ducts (clauses 1 to 5.2)"
version: "2"
aliases: ["ISO 10780:1994"]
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
  - shared/further-flows
  - shared/spread
  - shared/survey-pictures
  - shared/pitot-calibration
  - shared/deviations
  - shared/steady-tunnel
  - shared/sample-traverse
  - shared/survey-symbols
overrides:
  reverse-flow: {clause: "4"}
  pair_cp_a: {clause: "5.2.2, eq. 1"}
  pair_cp_b: {clause: "5.2.2, eq. 1"}
  cp_a: {clause: 5.2.2 e}
  cp_b: {clause: 5.2.2 e}
  further_cp_a: {clause: 5.2.1}
  further_cp_b: {clause: 5.2.1}
  reference-steadiness: {clause: 5.2.1}
  deviation_a: &beyond {clause: beyond the text}
  deviation_b: *beyond
  reported-deviation-a: *beyond
  reported-deviation-b: *beyond
partial: clauses 1 to 5.2 of ISO 10780
about: >-
  The scope, the Pitot tubes and their calibration. The text at hand stops after 5.2, so a pass
  under this pack says nothing of the site, the points or the test procedure. The verdict says so,
  and they are on the reviewer's checklist. Five limits from a secondary source warn.
readings:
  - Limits include their value unless the text says "greater than", and are judged on unrounded figures.
  - >-
    Clause 8 is not at hand. The velocity is the mean of K √(2Δp/ρ), with ρ from the ideal gas
    law at the mean temperature (273.15 + t) and the molar masses of US EPA Method 3.
  - Normal and dry flows are at 273.15 K and 101.325 kPa, unless the record names other conditions.
  - >-
    Clause 1 allows special cases outside its scope, with a larger uncertainty. Those fail here,
    and are for a waiver.
  - >-
    A barometer at a weather station loses 2.5 mmHg for each 30 m that the site lies above it, as in
    US EPA Method 2.
misprints:
  - Clause 1 prints the lowest Reynolds number as "1,2"; it is read as 1200.
without_rule:
  "2, 3": References and definitions; they require nothing of a survey.
not_covered:
  - Clauses 5.3 to 10 and the annexes, among them the number and places of the points.
  - The accuracy that clause 10 asks of tubes other than types L and S.
descriptive:
  The clauses at hand set no rule for them:
    [duct.from_drawings, probe.fixed_orientation, probe.assembly.sheath, checks.zero_times]
  The reviewer's checklist asks about the reference tube: [reference_certificate]
  An assembly is calibrated as it is built:
    ["pitot_calibration:probe.assembly.nozzle_gap", "pitot_calibration:probe.assembly.interference_free"]
