# Annex Е.2 and Е.3: the systematic error θ of each result, from the instruments' errors, and the
# total error Δ. Terms ending in _t2 are squares of θ; with _rt2, of its relative value.

functions:
  # Е.22: an instrument's error is divided among the readings of a mean.
  shared_error(instrument, field): error_at(instrument, field) ** 2 / count(readings(field))
  static_error(reading): >
    error_at(instruments.static_gauge, reading) if given(instruments.static_gauge)
    else error_at(instruments.gauge, reading)
  # Е.32 to Е.35 as Ж.20 to Ж.22 print them, from the squared errors of the three fractions.
  molar_mass_share(o2, co2, water): >
    (0.04 ** 2 * wet_fraction(gas.o2_pct, o2, water) + 0.16 ** 2 * wet_fraction(gas.co2_pct, co2, water)
     + 0.1 ** 2 * water) / wet_molar_mass ** 2
  wet_fraction(dry_pct, dry, water): (1 - water_in_density / 100) ** 2 * dry + (dry_pct / 100) ** 2 * water
  # Е.45
  total_error(sigma, theta): >
    (1.96 * sigma + theta) / (sigma + theta / sqrt(3.63)) * sqrt(sigma ** 2 + theta ** 2 / 3.63)

terms:
  # Е.21
  dynamic_rt2: shared_error(instruments.gauge, points.dp) / points.dp ** 2 + (probe.error_pct / 100) ** 2
  # Е.24 to Е.29
  point_pressure_t2: static_error(mean(pressure_readings)) ** 2 / count(pressure_readings)
  static_t2: >
    pooled(point_pressure_t2 if static_is_measured else point_pressure_t2 + dynamic_rt2 * dynamic_pressure ** 2)
    if static_at_points else static_error(static_pressure) ** 2 / count(readings(static_pressure))
  pressure_rt2: (shared_error(instruments.barometer, barometric_pressure) + static_t2) / stack_pressure ** 2
  # Е.30
  temperature_rt2: >
    pooled(error_at(instruments.thermometer, gas_temperatures) ** 2 / count(temperature_readings))
    / absolute_temperature ** 2
  molar_mass_rt2: >
    molar_mass_share(error_at(instruments.gas_analyser, gas.o2_pct) ** 2,
                     error_at(instruments.gas_analyser, gas.co2_pct) ** 2,
                     error_at(instruments.moisture_meter, moisture) ** 2 if moisture_given else 0)
    if by_analysis else 0
  # Е.23
  density_rt2: pressure_rt2 + temperature_rt2 + molar_mass_rt2
  # Е.19, Е.20, Е.36
  velocity_rt2: >
    pooled(shared_error(instruments.anemometer, points.velocity)) / velocity ** 2 if anemometer
    else pooled((dynamic_rt2 + density_rt2) / 4)
  # Е.37 to Е.42
  diameter_t2: >
    (error_at(instruments.tape, duct.outer_perimeters) / pi) ** 2
    + 4 * error_at(instruments.caliper, duct.wall_thicknesses) ** 2
    if measured_outside else error_at(instruments.depth_gauge, diameter) ** 2 / 4
  side_a_t2: >
    error_at(instruments.tape, duct.outer_sides_a) ** 2 + 4 * error_at(instruments.caliper, duct.wall_thicknesses_b) ** 2
    if measured_outside else error_at(instruments.depth_gauge, side_a) ** 2 / 4
  side_b_t2: >
    error_at(instruments.tape, duct.outer_sides_b) ** 2 + 4 * error_at(instruments.caliper, duct.wall_thicknesses_a) ** 2
    if measured_outside else error_at(instruments.depth_gauge, side_b) ** 2 / 4
  area_rt2: 4 * diameter_t2 / diameter ** 2 if circular else side_a_t2 / side_a ** 2 + side_b_t2 / side_b ** 2
  # Е.43
  flow_rt2: 1.21 * (velocity_rt2 + area_rt2)

quantities:
  stack_pressure_systematic_pct: {title: θ of the pressure, clause: Е.24, unit: "%", formula: percent(pressure_rt2)}
  temperature_systematic_pct: {title: θ of the temperature, clause: Е.30, unit: "%", formula: percent(temperature_rt2)}
  density_systematic_pct: {title: θ of the density, clause: Е.23, unit: "%", when: tube, formula: percent(density_rt2)}
  velocity_systematic_pct: {title: θ of the velocity, clause: "Е.19, Е.36", unit: "%", formula: percent(velocity_rt2)}
  area_systematic_pct: {title: θ of the area, clause: "Е.37, Е.40", unit: "%", formula: percent(area_rt2)}
  flow_actual_systematic_pct: {title: θ of the flow in the duct, clause: Е.43, unit: "%", formula: percent(flow_rt2)}
  flow_normal_systematic_pct:
    title: θ of the normal flow
    clause: Е.44
    unit: "%"
    formula: percent(1.21 * (flow_rt2 + pressure_rt2 + temperature_rt2))
  velocity_error_pct:
    title: Total error Δ of the velocity
    clause: 9.6, Е.45
    unit: "%"
    formula: total_error(velocity_random_pct, velocity_systematic_pct)
  flow_actual_error_pct:
    title: Total error Δ of the flow in the duct
    clause: 9.6, Е.45
    unit: "%"
    formula: total_error(flow_actual_random_pct, flow_actual_systematic_pct)
  flow_normal_error_pct:
    title: Total error Δ of the normal flow
    clause: 9.6, Е.45
    unit: "%"
    formula: total_error(flow_normal_random_pct, flow_normal_systematic_pct)

notes:
  tube-error-averaged:
    when: tube and count(points) > 1 and (known(velocity_systematic_pct) or known(velocity_uncertainty_pct))
    text: >-
      Equations Е.19 and Ж.1 average the tube's own error over the points, although it is the
      same at all of them. The error and uncertainty shown follow the text, and so are too low.
