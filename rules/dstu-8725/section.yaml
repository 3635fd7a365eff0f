tables:
  division:
    title: Table Б.1
    columns: {length: "", before: ""}
    # As printed, but for 3.3 and 4.5; what is left of the length lies after the plane.
    rows: [[2.0, 1.8], [2.5, 2.1], [3.0, 2.4], [3.5, 2.7], [4.0, 3.0], [4.5, 3.3], [5.0, 3.6],
           [5.5, 3.9], [6.0, 4.2], [6.5, 4.5], [7.0, 4.8], [7.5, 5.1], [8.0, 5.4], [8.5, 5.7],
           [9.0, 6.0], [9.5, 6.3], [10.0, 6.6]]

constants:
  best_before: 5

terms:
  best_after: 5 if duct.outlet else 2
  # In proportion to each point's velocity, and known even when the density is not.
  speed: points.velocity / (m / s) if anemometer else sqrt(points.dp / Pa)

quantities:
  section_diameters:
    title: Length L of the straight section, in hydraulic diameters
    clause: 7.2.11.2, eq. 5
    formula: (duct.straight_before + duct.straight_after) / hydraulic_diameter

rules:
  section-length:
    title: The straight section has its full length
    clause: 7.2.3, 7.2.4
    severity: warning
    checks:
      The number of hydraulic diameters before the plane: {value: diameters_before, min: best_before}
      The number of hydraulic diameters after the plane: {value: diameters_after, min: best_after}
    remedy: Choose a longer section if there is one. A shorter one is allowed, with more points (7.2.5).
    tests:
      - {vary: duct.straight_before, pass: [5000], fail: [4999], undecided: [null]}
      - {vary: duct.straight_after, pass: [2000], fail: [1999]}
      - {set: {duct.outlet: true}, vary: duct.straight_after, pass: [5000], fail: [4999]}

  section-allowed:
    title: The standard's tables allow a section this short
    clause: 7.2.5
    label: The section's length L in hydraulic diameters
    value: section_diameters
    min: 2
    checks:
      The table of points has a row for it:
        require: tabulated
        problem: Table В.1 or В.3 has no row for so short a section of a duct this size
    ours: That L starts at 2, as table Б.1 does.
    remedy: Move the ports to a longer straight section.
    tests:
      - set: {duct.diameters: 2000, duct.straight_after: 400}
        vary: duct.straight_before
        pass: [3600]
        fail: [3599]
        undecided: [null]
      - {set: {duct.straight_after: 500}, vary: duct.straight_before, pass: [2000], fail: [1999]}
      - {sample: rectangular, set: {duct.straight_after: 0}, vary: duct.straight_before, pass: [1800], fail: [1799]}

  plane-position:
    title: The plane divides a short section as table Б.1 says
    clause: 7.2.11.3, Б.1
    severity: warning
    when: diameters_before < best_before or diameters_after < best_after
    otherwise: The section has its full length.
    label: The plane's distance from its place, in hydraulic diameters,
    value: abs(diameters_before - interpolate(division.before, min(max(section_diameters, 2), 10)))
    max: 0.3
    ours: Interpolation between the rows; the 0.3 hydraulic diameters; and that it only warns until plane-distance fails.
    remedy: Move the ports along the section to the place that table Б.1 gives for its length.
    tests:
      # L = 4.25 lies between two rows, and has 3.15 before the plane.
      - {set: {duct.straight_before: 3450, duct.straight_after: 800}, expect: pass, value: 0.3000}
      - {set: {duct.straight_before: 3450.1, duct.straight_after: 799.9}, expect: fail}
      - {set: {duct.straight_before: 3300, duct.straight_after: 1200}, expect: pass, value: 0.0000}
      - {set: {duct.straight_before: 4500, duct.straight_after: 2000}, expect: pass, value: 0.0000}
      - {vary: duct.straight_before, not_applicable: [5000], fail: [4999], undecided: [null]}

  plane-distance:
    title: The plane is no nearer either end than table Б.1 ever allows
    clause: 7.2.1, 7.2.11.3, Б.1
    checks:
      The number of hydraulic diameters before the plane: {value: diameters_before, min: 1.8}
      The number of hydraulic diameters after the plane: {value: diameters_after, min: 0.2}
    remedy: Move the ports along the section to the place that table Б.1 gives for its length.
    tests:
      - {vary: duct.straight_before, pass: [1800], fail: [1799, 0], undecided: [null]}
      - {vary: duct.straight_after, pass: [200], fail: [199.9]}

  vertical-section:
    title: The section is vertical
    clause: 7.2.8
    severity: warning
    require: duct.orientation == 'vertical'
    problem: The section is not vertical
    remedy: Use a vertical section where there is one, and check a level one for settled dust.
    tests:
      - {vary: duct.orientation, pass: [vertical], fail: [horizontal, inclined], undecided: [null]}

  velocity-ratio:
    title: The velocity is even enough across the section
    clause: 7.2.7
    headline: true
    label: The ratio of the highest velocity to the local one
    value: max(without_gaps(speed)) / speed
    max: 3
    checks:
      The gas moves forward at every point:
        require: points.velocity > 0 if anemometer else points.dp > 0
        problem: The gas stands still or flows backwards
    remedy: Move to a section with a more even flow, or fit a flow straightener.
    tests:
      - {set: {points.*.dp: 20}, vary: points.2.dp, pass: [180], fail: [180.01, 0], undecided: [null]}
      - {set: {points.*.dp: 0.002}, vary: points.2.dp, pass: [0.001], fail: [-1]}
      - {set: {points.1.dp: null, points.2.dp: 10}, expect: fail}
      - {sample: anemometer, set: {points.*.velocity: 0.003}, vary: points.2.velocity, pass: [0.009], fail: [0.0091, 0]}
