kinds: [pitot_calibration]

functions:
  lowest_dp_of(side, further): >
    min(min(min(side.dp, side.dp_reference)), min(min(min(further.dp, further.dp_reference))))

terms:
  tunnel_diameter: >
    tunnel.diameter if round_tunnel
    else 2 * tunnel.side_a * tunnel.side_b / (tunnel.side_a + tunnel.side_b)
  lowest_dp_a: lowest_dp_of(side_a, further_speeds.side_a)
  lowest_dp_b: lowest_dp_of(side_b, further_speeds.side_b)
  lowest_dp: min(lowest_dp_a if needs_a else lowest_dp_b, lowest_dp_b if needs_b else lowest_dp_a)

rules:
  tunnel-size:
    title: The tunnel is wide enough
    clause: 7.1.2.1
    checks:
      The tunnel's diameter: {when: round_tunnel, value: tunnel.diameter, unit: cm, min: 30.48}
      The tunnel's shorter side:
        when: not round_tunnel
        value: min(tunnel.side_a, tunnel.side_b)
        unit: cm
        min: 25.4
    remedy: Calibrate in a larger tunnel.
    tests:
      - {vary: [tunnel.side_a, tunnel.side_b], pass: [10 in], fail: [25.39 cm], undecided: [null]}
      - {set: {tunnel.shape: circular}, vary: tunnel.diameter, pass: [12 in], fail: [30.47 cm]}

  tunnel-length:
    title: The tunnel keeps its section for ten diameters
    clause: 7.1.2.2
    label: The number of diameters of straight tunnel
    value: (tunnel.straight_before + tunnel.straight_after) / tunnel_diameter
    min: 10
    remedy: Calibrate in a tunnel with a longer straight run.
    tests:
      - {vary: tunnel.straight_before, pass: [3], fail: [2.999], undecided: [null]}

  tunnel-position:
    title: The test section is far from any disturbance
    clause: 7.1.2.2
    severity: warning
    checks:
      The number of diameters before the section: {value: tunnel.straight_before / tunnel_diameter, min: 8}
      The number of diameters after the section: {value: tunnel.straight_after / tunnel_diameter, min: 2}
    remedy: Move the test section, or show the authority that the flow there is stable and parallel.
    tests:
      - {vary: tunnel.straight_before, pass: [4], fail: [3.999], undecided: [null]}
      - {vary: tunnel.straight_after, pass: [1], fail: [0.9999]}

  tunnel-velocity:
    title: The tunnel ran at the velocities that the method names
    clause: 7.1.2.3
    severity: warning
    checks:
      The velocity:
        when: not several_speeds
        value: tunnel.velocity
        unit: m/min
        min: 0.9 * 910 * m / min
        max: 1.1 * 910 * m / min
      The number of speeds: {when: several_speeds, value: 1 + count(further_speeds.velocity), min: 4}
      The lowest speed:
        when: several_speeds
        value: min(tunnel.velocity, min(further_speeds.velocity))
        unit: m/min
        max: 1.1 * 180 * m / min
      The highest speed:
        when: several_speeds
        value: max(tunnel.velocity, max(further_speeds.velocity))
        unit: m/min
        min: 0.9 * 1500 * m / min
    ours: That a speed within 10 % is "about" 910 m/min, or reaches an end of the range.
    remedy: Calibrate at about 910 m/min, or at four or more speeds from 180 to 1500 m/min.
    tests:
      - vary: tunnel.velocity
        pass: [819 m/min, 1001 m/min]
        fail: [818.9 m/min, 1001.1 m/min]
        undecided: [null]
      - {sample: four speeds, vary: further_speeds.1.velocity, pass: [198 m/min], fail: [198.1 m/min]}
      - {sample: four speeds, vary: further_speeds.3.velocity, pass: [1350 m/min], fail: [1349.9 m/min]}
      - {sample: four speeds, set: {further_speeds.count: 2, tunnel.velocity: 25}, expect: fail}

  tunnel-blockage:
    title: The assembly blocks little of the tunnel
    clause: 7.1.4.1.3
    when: given(probe.assembly)
    otherwise: A bare tube was calibrated.
    label: The blockage
    value: tunnel_blockage
    unit: "%"
    max: 3 if probe.assembly.sheath else 2
    remedy: Move the calibration point towards the port, or use a larger tunnel.
    tests:
      - expect: not_applicable
      - {set: {probe.assembly: {}}, vary: tunnel.blocked_area, pass: [50], fail: [50.01], undecided: [null]}
      - {set: {probe.assembly.sheath: true}, vary: tunnel.blocked_area, pass: [75], fail: [75.01]}

  gauge-readability:
    title: The calibration's gauge can be read finely enough
    clause: "4.8"
    label: The step to which the gauge is read
    value: instruments.gauge.division / (2 if instruments.gauge.type == 'manometer' else 1)
    unit: mmH2O
    max: 1.27 * mmH2O if several_speeds and lowest_dp > 25.4 * mmH2O else 0.127 * mmH2O
    ours: That a liquid manometer is read to half a division.
    remedy: Calibrate again with a gauge that can be read to 0.127 mmH2O (0.005 in).
    tests:
      - {vary: instruments.gauge.division, pass: [0.01 inH2O], fail: [0.2541 mmH2O], undecided: [null]}
      - set: {instruments.gauge.type: digital}
        vary: instruments.gauge.division
        pass: [0.127 mmH2O]
        fail: [0.1271 mmH2O]
      - {sample: high speeds, vary: instruments.gauge.division, pass: [2.54 mmH2O], fail: [2.541 mmH2O]}
      - {sample: high speeds, vary: further_speeds.1.side_b.1.dp, pass: [25.41 mmH2O], fail: [25.4 mmH2O]}

samples:
  high speeds:
    sample: pitot_calibration
    set:
      instruments.gauge.division: 2 mmH2O
      side_a: &high [{dp_reference: 300, dp: 420}]
      side_b: *high
      further_speeds: [{side_a: *high, side_b: *high}]
