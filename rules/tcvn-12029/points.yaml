kinds: [traverse]

constants:
  usual_points: 12
  points_near_disturbance: 16
  nozzle_clearance: 0

terms:
  near_disturbance: diameters_before < 6 or diameters_after < 1.5
  advised_points: points_near_disturbance if near_disturbance else usual_points

rules:
  point-count:
    like: point-count
    clause: 5.3, Method 1 §11.2.1

  point-count-near-disturbance:
    title: A section near a disturbance has more points
    clause: 5.3, Method 1 Fig. 1-2
    severity: warning
    when: near_disturbance
    otherwise: The plane has 6 diameters before it and 1.5 after.
    label: The number of points
    value: count(points)
    min: points_near_disturbance
    ours: The steps at 6 and 1.5 diameters, as the figure was not at hand; hence only a warning.
    remedy: Traverse 16 points at this section, or check the count against Figure 1-2 of Method 1.
    tests:
      - {vary: duct.straight_before, not_applicable: [6], fail: [5.999], undecided: [null]}
      - {vary: duct.straight_after, not_applicable: [1.5], fail: [1.499]}
      - {set: {duct.straight_before: 3}, vary: points.count, pass: [16], fail: [15]}
