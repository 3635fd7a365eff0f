# US EPA Method 1: the site and its points. The pack that includes this file defines
# usual_points, advised_points and nozzle_clearance.
kinds: [traverse, particulate_run]

tables:
  grids:
    title: Method 1 Table 1-1
    columns: {points: "", along_longer: "", along_shorter: ""}
    rows: [[9, 3, 3], [12, 4, 3], [16, 4, 4], [20, 5, 4], [25, 5, 5], [30, 6, 5], [36, 6, 6],
           [42, 7, 6], [49, 7, 7]]

functions:
  on_diameter(i, n): min(max(diameter * ring_share(i, n), clearance), diameter - clearance)

terms:
  positions_shown: given(points.position) or given(points.position_a) or given(points.position_b)
  small_duct: equivalent_diameter <= 0.61 * m
  small_and_undisturbed: small_duct and diameters_before >= 8 and diameters_after >= 2
  points_in_small_duct: 8 if circular else 9
  clearance: max(1.3 * cm if small_duct else 2.5 * cm, nozzle_clearance)
  planned_points: points_in_small_duct if small_and_undisturbed else advised_points
  planned_per_line: ceil(planned_points / planned_lines)
  planned_along_a: lookup(grids.along_longer, planned_points)
  planned_along_b: lookup(grids.along_shorter, planned_points)

templates:
  point-count:
    title: There are enough points
    label: The number of points
    value: count(points)
    min: usual_points
    unless: small_and_undisturbed and count(points) >= points_in_small_duct
    excuse: a duct of up to 0.61 m with 8 diameters before and 2 after needs 8 (circular) or 9
    checks:
      The number of points is a multiple of 4:
        when: circular
        require: count(points) % 4 == 0
        problem: In a circular duct the number of points must be a multiple of 4, but it is {count}
        figures: {count: count(points)}
    remedy: Repeat the traverse at the points that stackaudit plan gives for this duct.
    tests:
      - {vary: points.count, pass: [12, 16], fail: [8, 11, 14]}
      - {set: {points: null}, expect: undecided}
      - {sample: rectangular, vary: points.count, pass: [12, 15], fail: [11]}
      - {sample: small duct, vary: duct.straight_before, pass: [4], fail: [3.999], undecided: [null]}
      - {sample: small duct, vary: duct.straight_after, pass: [1], fail: [0.9999]}
      - {sample: small duct, vary: duct.diameters, pass: [0.61], fail: [0.6101], undecided: [null]}
      - {sample: small duct, vary: points.count, fail: [4]}
      - sample: rectangular
        set: {duct.sides_a: 0.5, duct.sides_b: 0.5}
        vary: points.count
        pass: [9]
        fail: [8]

rules:
  site-size:
    title: The duct is large enough for the method
    clause: Method 1 §1.2
    checks:
      The diameter: {when: circular, value: diameter, unit: m, min: 0.30}
      The area: {when: not circular, value: section_area, unit: m2, min: 0.071}
    remedy: Use a method for small ducts, such as US EPA Method 1A with 2C.
    tests:
      - {vary: duct.diameters, pass: [0.30], fail: [0.2999], undecided: [null]}
      - {sample: rectangular, set: {duct.sides_a: 0.355}, vary: duct.sides_b, pass: [0.2], fail: [0.1999]}

  site-distance:
    title: The measuring plane is far enough from any disturbance
    clause: Method 1 §11.1.1
    checks:
      The number of diameters before the plane: {value: diameters_before, min: 2}
      The number of diameters after the plane: {value: diameters_after, min: 0.5}
    remedy: Move the ports along the duct, or have the authority approve another procedure.
    tests:
      - {vary: duct.straight_before, pass: [2], fail: [1.999], undecided: [null]}
      - {vary: duct.straight_after, pass: [0.5], fail: [0.4999], undecided: [null]}
      # 1.2 m by 0.8 m has an equivalent diameter of 0.96 m.
      - {sample: rectangular, vary: duct.straight_before, pass: [1.92], fail: [1.919]}

  point-positions:
    like: point-positions
    clause: Method 1 §11.3
    severity: warning
    shown: positions_shown and (given(points.line) or not circular)
    to_confirm: the points lay where Method 1 puts them
    checks:
      The number of traverse lines:
        when: circular and given(points.position)
        value: count(distinct(points.line))
        min: planned_lines
    ours: >-
      The tolerance, 1 % of the line or 5 mm, whichever is more. A point that is further from
      its place only warns, unless it also fails equal-areas or point-grid.
    tests:
      - {set: {points.*.position: null}, expect: not_applicable}
      - {sample: two points a line, set: {points.count: 2}, expect: fail}
      # The outermost of twelve points lie 13 mm from the wall of a 0.61 m duct, and 25 mm above that.
      - {sample: twelve points a line, vary: duct.diameters, pass: [610 mm], fail: [610.1 mm]}
      - sample: twelve points a line
        set: {points.1.position: 25 mm, points.12.position: 585 mm,
              points.13.position: 25 mm, points.24.position: 585 mm}
        vary: duct.diameters
        pass: [610.1 mm]

  cyclonic-flow:
    title: The flow does not swirl
    clause: Method 1 §11.4
    shown: given(points.yaw_deg) or duct.swirl_expected
    to_confirm: the flow does not swirl
    label: The mean absolute yaw angle
    value: mean(mean(abs(readings(points.yaw_deg))))
    unit: deg
    max: 20
    checks:
      The mean absolute yaw angle, even if each blank one were zero,:
        when: given(points.yaw_deg) and not all(each_given(points.yaw_deg))
        value: sum(without_gaps(mean(abs(readings(points.yaw_deg))))) / count(points)
    remedy: >-
      Fit straightening vanes or move to another section, or have the authority approve a
      method for swirling flow.
    tests:
      - {vary: points.each.yaw_deg, pass: [[20, -20]], fail: [[20.01, -20.01]], undecided: [[5, null]]}
      - {vary: points.each.yaw_deg, undecided: [[40, null]], fail: [[40.01, null]]}
      - {set: {points.*.yaw_deg: null}, expect: not_applicable}
      - {set: {points.*.yaw_deg: null, duct.swirl_expected: true}, expect: undecided}

samples:
  rectangular:
    sample: survey
    set: {duct.shape: rectangular, duct.diameters: null, duct.sides_a: 1.2, duct.sides_b: 0.8}
  small duct:
    sample: survey
    set: {duct.diameters: 0.5, points.count: 8}
  twelve points a line:
    sample: survey
    set:
      points.count: 24
      points.each.line: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]
      points.each.position:
        [0.013, 0.041, 0.072, 0.108, 0.153, 0.217, 0.393, 0.458, 0.502, 0.538, 0.569, 0.597]
