kinds: [traverse, particulate_run]

rules:
  reverse-flow:
    title: The gas flows forward at every point
    clause: general
    checks:
      Δp:
        kinds: [traverse]
        when: given(points.dp) or not given(points.velocity)
        value: readings(points.dp)
        min: 0
      Δp while sampling:
        kinds: [particulate_run]
        when: given(points.dp) or not (given(averages.dp) or given(averages.root_dp))
        value: readings(points.dp)
        min: 0
      The velocity:
        when: given(points.velocity)
        value: readings(points.velocity)
        min: 0
      The mean Δp:
        kinds: [particulate_run]
        when: given(averages.dp)
        value: readings(averages.dp)
        min: 0
      The mean root of Δp:
        kinds: [particulate_run]
        when: given(averages.root_dp)
        value: readings(averages.root_dp)
        min: 0
    ours: The whole rule; the text's formulas take the root of Δp, so they assume it.
    remedy: >-
      Check that the tube faces the flow and that its lines are not swapped. If the gas really
      flows backwards there, measure at another section.
    tests:
      - vary: points.2.dp
        pass: [0 Pa]
        fail: [-0.001 Pa, [30 Pa, -1 Pa, 30 Pa]]
        undecided: [null]
      - {set: {points.*.velocity: 3 m/s}, vary: points.2.velocity, pass: [0 m/s], fail: [-0.001 m/s]}
      - {set: {points: null}, expect: undecided}
      - {sample: survey, set: {kind: particulate_run}, vary: [averages.dp, averages.root_dp], pass: [0], fail: [-0.0001]}
