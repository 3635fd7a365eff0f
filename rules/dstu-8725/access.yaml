functions:
  # A long line needs a port at each end, unless the probe can cross it from one.
  ends(line): 1 if line <= 1700 * mm or probe.length - line >= 200 * mm else 2

terms:
  shortest_line: diameter if circular else min(side_a, side_b)
  longest_line: diameter if circular else max(side_a, side_b)

rules:
  ports:
    title: There are enough ports to reach every point
    clause: 7.4.2 to 7.4.4
    severity: warning
    label: The number of ports
    value: duct.ports
    min: >
      planned_lines * ends(diameter) if circular
      else min(duct.grid.along_b * ends(side_a), duct.grid.along_a * ends(side_b))
    ours: &only-warns That it only warns.
    remedy: Fit a port on each measuring line, and at both ends of a line over 1700 mm.
    tests:
      - {vary: duct.ports, pass: [2], fail: [1], undecided: [null]}
      - {vary: duct.diameters, pass: [1700], fail: [1701]}
      - {set: {duct.diameters: 1800}, vary: probe.length, pass: [2000], fail: [1999.9]}
      - {sample: rectangular, vary: duct.ports, pass: [2], fail: [1]}
      - {sample: rectangular, set: {duct.grid.along_a: 5}, vary: duct.sides_a, pass: [1700], fail: [1701]}
      - {sample: rectangular, set: {duct.grid.along_b: 5}, vary: duct.sides_b, pass: [1700], fail: [1701]}
      - {sample: rectangular, set: {duct.grid.along_a: 5, duct.sides_a: 1800}, vary: probe.length, pass: [2000], fail: [1999.9]}
      - {sample: rectangular, set: {duct.grid.along_b: 5, duct.sides_b: 1800}, vary: probe.length, pass: [2000], fail: [1999.9]}
      - {sample: rectangular, set: {duct.grid.along_a: 5}, vary: duct.ports, fail: [1]}
      - {sample: rectangular, set: {duct.grid.along_b: 5}, vary: duct.ports, fail: [1]}

  port-diameter:
    title: The ports are of the recommended size
    clause: 7.4.5
    severity: warning
    label: The port's diameter
    value: duct.port_diameter
    unit: mm
    min: 50
    max: 125 * mm if given(probe.assembly) else 70 * mm
    remedy: Fit ports of 60 ± 10 mm, or of up to 125 mm for a sampling probe.
    tests:
      - {vary: duct.port_diameter, pass: [50, 70], fail: [49.99, 70.01], undecided: [null]}
      - {set: {probe.assembly: {}}, vary: duct.port_diameter, pass: [125], fail: [125.1]}

  probe-length:
    title: The probe's length suits the duct
    clause: 7.7.3
    severity: warning
    label: The probe's length
    value: probe.length
    unit: mm
    min: shortest_line + duct.port_length + 200 * mm
    max: longest_line + duct.port_length + 400 * mm
    ours: That a line of a rectangular duct may run along either side; and that it only warns.
    remedy: Use a probe 200 to 400 mm longer than the measuring line and the port together.
    tests:
      - {vary: probe.length, pass: [1300, 1500], fail: [1299, 1501], undecided: [null]}

  platform:
    title: The working platform has room and strength
    clause: 7.5.2 to 7.5.4, 7.5.6
    severity: warning
    only_given: true
    otherwise: The record gives no figures of the platform; it is on the reviewer's checklist.
    checks:
      The floor area: {value: platform.area, unit: m2, min: 4 * m2 if hydraulic_diameter <= 0.5 * m else 12 * m2}
      The height of the ports: {value: platform.port_height, unit: m, min: 1.2, max: 1.5}
      The free depth: {value: platform.depth, unit: m, min: shortest_line + duct.port_length + 1.5 * m}
      The height of the side guards: {value: platform.guard_height, unit: m, min: 1}
      The load of equipment that it bears: {value: platform.equipment_load, unit: kg, min: 50}
    ours: *only-warns
    remedy: Rebuild the platform when the plant allows, and meanwhile note the departure in the protocol.
    tests:
      - expect: not_applicable
      - {vary: platform.area, pass: [12], fail: [11.99]}
      - {set: {duct.diameters: 500}, vary: platform.area, pass: [4], fail: [3.999]}
      - {set: {duct.diameters: 500.1, platform.area: 4}, expect: fail}
      - {vary: platform.port_height, pass: [1200, 1500], fail: [1199, 1501]}
      - {vary: platform.depth, pass: [2600], fail: [2599]}
      - {vary: platform.guard_height, pass: [1000], fail: [999.9]}
      - {vary: platform.equipment_load, pass: [50 kg], fail: [49.99 kg]}
