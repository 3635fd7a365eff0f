# A made-up waiver, for: stackaudit check examples/hjt-orifice-calibration.json --waivers examples/waivers.yaml
- record: orifice-h-52
  rule: hjt-368/regression-deviation
  by: Quality manager
  date: 2026-09-16
  expires: 2026-12-31
  reason: The fourth point is being repeated; the orifice is not used near that flow meanwhile.
