tables:
  ranges:
    title: The ranges of 2.1.1 and 2.2.1
    columns: {range: text, lowest: L/min, highest: L/min}
    rows: [[high, 800, 1400], [medium, 75, 125]]

terms:
  lowest_flow: lookup(ranges.lowest, orifice.range)
  highest_flow: lookup(ranges.highest, orifice.range)
  span: highest_flow - lowest_flow
  lowest_allowed: lowest_flow - 5 / 100 * span
  highest_allowed: highest_flow + 5 / 100 * span
  metered_flow: metered_volume / points.time

functions:
  covered(flows): 100 * (min(max(flows), highest_flow) - max(min(flows), lowest_flow)) / span
  beyond_range(flow): 100 * max(lowest_flow - flow, flow - highest_flow, 0) / span

rules:
  point-count:
    title: There are seven points
    clause: 3.2.5, 4.2.5
    label: The number of points
    value: count(points)
    min: 7
    remedy: Calibrate at seven flows, spread evenly over the range.
    tests:
      - {vary: points.count, pass: [7], fail: [6], undecided: [0]}

  point-volume:
    title: Enough air was metered at each point
    clause: 3.2.5
    when: not bell
    otherwise: A bell prover delivers a fixed volume.
    label: The metered volume
    value: metered_volume
    unit: m3
    min: 1
    remedy: Repeat the points named, timing 1 m³ or more.
    tests:
      - {vary: points.2.volume_end, pass: [13], fail: [12.9999], undecided: [null]}
      - {sample: bell prover, expect: not_applicable}

  flow-range:
    title: The points lie within the orifice's range
    clause: 2.1.1, 2.2.1, 3.2.5, 4.2.5
    severity: warning
    label: The flow at reference conditions
    value: normal_flow
    unit: L/min
    min: lowest_allowed
    max: highest_allowed
    unless: lowest_allowed <= metered_flow <= highest_allowed
    excuse: the flow as metered is within the range
    ours: The 5 % of the span to spare; that either flow counts; and that it only warns until flows-usable fails.
    remedy: Choose flows within 0.8 to 1.4 m³/min (high) or 75 to 125 L/min (medium).
    tests:
      # Each point lasts two minutes.
      - {sample: straight line, vary: points.1.volume, pass: [1.54, 2.86], fail: [1.5399, 2.8601], undecided: [null]}
      - {sample: straight line, vary: temperature, pass: [30]}
      # At half the pressure, the flow as metered is twice that at reference conditions.
      - sample: straight line
        set: {barometric_pressure: 50662.5, points.*.volume: 4.4}
        vary: points.1.volume
        pass: [3.08, 5.72]
      - sample: straight line
        set: {orifice.range: medium, points.*.volume: 200 L}
        vary: points.1.volume
        pass: [145 L, 255 L]
        fail: [144.99 L, 255.01 L]

  point-spacing:
    title: The points are spread evenly over the range
    clause: 3.2.5, 4.2.5
    severity: warning
    checks:
      The share of the range that the points cover:
        {value: 100 * (max(normal_flow) - min(normal_flow)) / span, unit: "%", min: 80}
      The widest gap between two flows:
        {value: max(steps(normal_flow)), unit: L/min, max: 2 * span / (count(points) - 1)}
    ours: That even means 80 % of the span covered and no gap over twice the even one; and that it only warns.
    remedy: Choose flows at even steps from the bottom of the range to its top.
    tests:
      - sample: straight line
        vary: points.each.volume
        pass: [[1.84, 1.9, 2.0, 2.2, 2.4, 2.6, 2.8], [1.6, 2.0, 2.1, 2.2, 2.4, 2.6, 2.8]]
        fail: [[1.8401, 1.9, 2.0, 2.2, 2.4, 2.6, 2.8], [1.6, 2.0001, 2.1, 2.2, 2.4, 2.6, 2.8]]
        undecided: [[1.6, null]]

  flows-usable:
    title: The flows can verify the orifice's range
    clause: 2.1.1, 2.2.1, 3.2.5, 4.2.5
    checks:
      The flow's distance outside the range, as a share of its span,:
        {value: "min(beyond_range(normal_flow), beyond_range(metered_flow))", unit: "%", max: 25}
      The share of the range that the points cover:
        {value: "max(covered(normal_flow), covered(metered_flow), 0)", unit: "%", min: 50}
      The number of different flows: {value: 1 + count(steps(normal_flow) > span / 50), min: 5}
    ours: >-
      All three limits; that the flow may be as metered or at reference conditions; and that flows
      within 2 % of the span are one flow.
    remedy: Check the units of time and volume. Choose seven flows at even steps across the orifice's range.
    tests:
      # Each point lasts two minutes.
      - {sample: straight line, vary: points.1.volume, pass: [1.3, 3.1], fail: [1.2999, 3.1001], undecided: [null]}
      - sample: straight line
        vary: points.each.volume
        pass: [[1.9, 2.0, 2.1, 2.2, 2.3, 2.4, 2.5], [1.6, 1.6, 1.6, 1.625, 2.2, 2.5, 2.8]]
        fail: [[1.9001, 2.0, 2.1, 2.2, 2.3, 2.4, 2.5], [1.6, 1.6, 1.6, 1.624, 2.2, 2.5, 2.8], [1.6, 2.8],
               [1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 2.1]]
