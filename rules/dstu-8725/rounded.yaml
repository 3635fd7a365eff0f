# The results again, rounded at each step as section 9 prescribes.

constants:
  flow_step: 0.01 * m3 / s

functions:
  whole_mm(length): round(length, mm)

terms:
  rounded_diameter: >
    whole_mm(diameter_per_perimeter * whole_mm(duct.outer_perimeters) - 2 * whole_mm(duct.wall_thicknesses)
             if measured_outside else duct.diameters)
  rounded_side_a: >
    whole_mm(duct.outer_sides_a - 2 * whole_mm(duct.wall_thicknesses_b) if measured_outside else duct.sides_a)
  rounded_side_b: >
    whole_mm(duct.outer_sides_b - 2 * whole_mm(duct.wall_thicknesses_a) if measured_outside else duct.sides_b)

quantities:
  area_rounded:
    title: Area, rounded at each step
    minor: true
    clause: "9.4"
    unit: m2
    formula: >
      round(area if not has_dimensions
            else area_per_squared_diameter * rounded_diameter ** 2 if circular
            else rounded_side_a * rounded_side_b, 0.01 * m2)
  density_rounded:
    title: Density, rounded
    minor: true
    clause: "9.2"
    unit: kg/m3
    formula: round(density, 0.01 * kg / m3)
  velocity_rounded:
    title: Mean velocity, rounded at each step
    minor: true
    clause: 9.1.2, 9.3
    unit: m/s
    formula: >
      round(sqrt(2 * kt / density_rounded) * mean_root_dp if tube_averages
            else mean(points.velocity if anemometer
                      else sqrt(2 * round(dynamic_pressure, 0.1 * Pa) / density_rounded)), 0.01 * m / s)
  flow_actual_rounded:
    title: Flow in the duct, rounded at each step
    minor: true
    clause: 9.5.6
    unit: m3/s
    formula: round(velocity_rounded * area_rounded, flow_step)
  flow_normal_rounded:
    title: Flow at normal conditions, rounded at each step
    minor: true
    clause: 9.5.6
    unit: m3/s
    formula: round(at_reference(flow_actual_rounded), flow_step)
  flow_dry_standard_rounded:
    title: Dry flow, rounded at each step
    minor: true
    clause: 9.5.6
    unit: m3/s
    when: moisture_given
    formula: round(flow_normal_rounded * dry_share, flow_step)
  flow_reference_o2_rounded:
    title: Flow at reference O2, rounded at each step
    minor: true
    clause: 9.5.6
    unit: m3/s
    when: given(gas.reference_o2_pct)
    formula: round(flow_normal_rounded * oxygen_share, flow_step)
  flow_standard_rounded:
    title: Dry flow at reference O2, rounded at each step
    minor: true
    clause: 9.5.6
    unit: m3/s
    when: moisture_given and given(gas.reference_o2_pct)
    formula: round(at_reference(flow_actual_rounded) * dry_share * oxygen_share, flow_step)

templates:
  reported-or-rounded:
    like: reported
    # Rounding takes the area of a very small duct to nothing, which excuses no figure.
    unless: agrees(reported.$name, ${name}_rounded) and ${name}_rounded > $name / 2
    excuse: it agrees with the result rounded at each step, as section 9 prescribes
    tests:
      - {sample: coarse, vary: reported.$name, pass: $coarse_inside, fail: $coarse_outside}

  reported-from-dp-or-rounded:
    like: reported-or-rounded
    unless: >
      agrees(reported.$name, ${name}_rounded) and ${name}_rounded > $name / 2
      or lowered_by_root(reported.$name, $name)
    ours: >-
      The tolerance, half a unit of the last written digit plus 0.5 %; and that with only the
      mean Δp a figure up to 10 % too low is undecided.
    tests:
      - {sample: averages only, vary: reported.$name, undecided: [$doubtful], fail: $wrong}

samples:
  # Rounding takes the area from 0.0225 to 0.02 m², and the density from 0.054 to 0.05 kg/m³.
  coarse:
    sample: rectangular
    set: {duct.sides_a: 150, duct.sides_b: 150, gas.co2_pct: null, gas.normal_density: 0.08}
