rules:
  exit-velocity:
    title: The gas leaves the stack fast enough
    clause: Permit 4.2
    when: duct.outlet
    otherwise: The section does not end at the top of the stack.
    label: The velocity
    value: point_velocity
    unit: m/s
    min: 8
    remedy: Narrow the outlet, or raise the flow.
    tests:
      - expect: not_applicable
      - sample: anemometer
        set: {duct.outlet: true, points.*.velocity: 9}
        vary: points.2.velocity
        pass: [8]
        fail: [7.999]
        undecided: [null]
