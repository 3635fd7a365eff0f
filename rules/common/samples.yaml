# Records with nothing in them, so that each test sets only what it is about.
samples:
  traverse:
    record:
      format: 1
      kind: traverse
      id: sample
      units: &base {length: m, area: m2, differential_pressure: Pa, static_pressure: Pa,
                    absolute_pressure: Pa, temperature: degC, volume: m3, time: s, velocity: m/s,
                    flow: m3/s}
      points: [{}]
      temperature_points: [{}]
      gas: {components: [{}]}
  particulate_run: {sample: traverse, set: {kind: particulate_run}}
  pitot_calibration:
    record: {format: 1, kind: pitot_calibration, id: sample, units: *base, side_a: [{}], side_b: [{}],
             further_speeds: [{side_a: [{}], side_b: [{}]}]}
  orifice_calibration:
    record: {format: 1, kind: orifice_calibration, id: sample, units: *base, points: [{}]}
