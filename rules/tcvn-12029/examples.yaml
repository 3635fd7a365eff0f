examples:
  flue gas:
    source: A separate floating-point calculation from the equations of the text.
    expect:
      area: 0.785398
      temperature: 127.000
      stack_pressure: 748.529
      dry_molar_mass: 30.0800
      wet_molar_mass: 28.8720
      velocity: 14.0205
      flow_actual: 39642.0
      flow_dry_standard: 25739.5

  air, a weather station and 25 °C:
    source: A separate floating-point calculation from the equations of the text.
    set: {gas: {air: true, moisture_pct: 10}, height_above_barometer: 60, reference.temperature: 25}
    expect:
      stack_pressure: 743.529
      dry_molar_mass: 29.0000
      velocity: 14.3105
      flow_dry_standard: 26541.8

  a rectangular duct and a normal density:
    source: A separate floating-point calculation from the equations of the text.
    sample: rectangular
    set: {gas: {normal_density: 1.3, moisture_pct: 10}}
    expect:
      area: 0.960000
      wet_molar_mass: 29.1200
      flow_actual: 48248.0

  a calibration:
    source: A separate floating-point calculation from the equations of the text.
    sample: pitot_calibration
    expect:
      pair_cp_a: [0.837000, 0.840000, 0.843000]
      cp_a: 0.840000
      cp_b: 0.842000
      deviation_a: 0.00200000
      deviation_b: 0.00133333

  a calibration with no reference Cp:
    source: A separate floating-point calculation from the equations of the text.
    sample: pitot_calibration
    set: {reference_cp: null}
    expect:
      cp_a: 0.831600
