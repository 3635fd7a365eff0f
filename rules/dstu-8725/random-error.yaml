# Annex Е.1: the standard deviation σ of each result, from the scatter of the readings.
# Terms ending in _s2 are variances; with _rs2, relative variances.

tables:
  range_factors:
    title: Table Е.1
    columns: {readings: "", factor: ""}
    rows: [[1, 0], [2, 0.885], [3, 0.591], [4, 0.486], [5, 0.430], [6, 0.395], [7, 0.370],
           [8, 0.351], [9, 0.337], [10, 0.325]]

functions:
  # Е.2, Е.3
  variance(values): >
    (lookup(range_factors.factor, count(values)) * (max(values) - min(values))) ** 2
    if count(values) <= 10 else sum((values - mean(values)) ** 2) / (count(values) - 1)
  # Е.5
  variance_of_mean(values): variance(values) / count(values)
  scatter(field): variance_of_mean(readings(field))
  # What the points' own variances add to that of their mean.
  pooled(variances): mean(variances) / count(variances)
  percent(relative_variance): 100 * sqrt(relative_variance)

terms:
  temperature_readings: >
    readings(points.temperature) if temperature_at_points else readings(temperature_points.temperature)
  pressure_readings: >
    readings(points.static_pressure) if static_is_measured else readings(points.total_pressure)
  between_velocities_rs2: variance_of_mean(point_velocity) / velocity ** 2
  between_temperatures_s2: variance_of_mean(gas_temperatures)
  between_statics_s2: variance_of_mean(point_static_pressure)
  dp_s2: scatter(points.dp)
  point_temperature_s2: variance_of_mean(temperature_readings)
  point_pressure_s2: variance_of_mean(pressure_readings)

  # Е.7 to Е.10
  static_s2: >
    between_statics_s2 + pooled(point_pressure_s2 if static_is_measured else point_pressure_s2 + kt ** 2 * dp_s2)
    if static_at_points else scatter(static_pressure)
  pressure_rs2: (scatter(barometric_pressure) + static_s2) / stack_pressure ** 2
  temperature_rs2: (between_temperatures_s2 + pooled(point_temperature_s2)) / absolute_temperature ** 2
  # Е.6
  density_rs2: pressure_rs2 + temperature_rs2
  # Е.1, Е.4, Е.11
  velocity_rs2: >
    between_velocities_rs2
    + pooled(scatter(points.velocity) / points.velocity ** 2 if anemometer
             else (dp_s2 / points.dp ** 2 + density_rs2) / 4)
  # Е.12 to Е.16
  diameter_s2: >
    scatter(duct.outer_perimeters) / pi ** 2 + 4 * scatter(duct.wall_thicknesses)
    if measured_outside else scatter(duct.diameters)
  side_a_s2: >
    scatter(duct.outer_sides_a) + 4 * scatter(duct.wall_thicknesses_b)
    if measured_outside else scatter(duct.sides_a)
  side_b_s2: >
    scatter(duct.outer_sides_b) + 4 * scatter(duct.wall_thicknesses_a)
    if measured_outside else scatter(duct.sides_b)
  area_rs2: 4 * diameter_s2 / diameter ** 2 if circular else side_a_s2 / side_a ** 2 + side_b_s2 / side_b ** 2

quantities:
  stack_pressure_random_pct: {title: σ of the pressure, clause: Е.7, unit: "%", formula: percent(pressure_rs2)}
  temperature_random_pct: {title: σ of the temperature, clause: Е.10, unit: "%", formula: percent(temperature_rs2)}
  density_random_pct: {title: σ of the density, clause: Е.6, unit: "%", when: tube, formula: percent(density_rs2)}
  velocity_random_pct: {title: σ of the velocity, clause: Е.1, unit: "%", formula: percent(velocity_rs2)}
  area_random_pct: {title: σ of the area, clause: "Е.12, Е.15", unit: "%", formula: percent(area_rs2)}
  flow_actual_random_pct:
    {title: σ of the flow in the duct, clause: Е.17, unit: "%", formula: percent(velocity_rs2 + area_rs2)}
  flow_normal_random_pct:
    title: σ of the normal flow
    clause: Е.18
    unit: "%"
    formula: percent(velocity_rs2 + area_rs2 + pressure_rs2 + temperature_rs2)
