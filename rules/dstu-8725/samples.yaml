# Made-up records for the rules' tests.
samples:
  survey: {sample: traverse}
  traverse:
    record:
      format: 1
      kind: traverse
      id: sample
      units: {length: mm, area: m2, differential_pressure: Pa, static_pressure: Pa,
              absolute_pressure: kPa, temperature: degC, time: s, velocity: m/s}
      date: 2026-05-20
      start_time: "09:00"
      end_time: "09:50"
      facility: {name: Sample plant, address: First street, source: Boiler 1}
      laboratory: {name: Sample laboratory, address: Second street, department: Emissions}
      operators: [First operator, Second operator]
      purpose: Permit
      process_conditions: Full load
      duct: {shape: circular, diameters: [998, 1002, 1000, 1000], straight_before: 6000,
             straight_after: 3000, ports: 2, port_diameter: 60, port_length: 100,
             orientation: vertical, relative_to_fan: after, relative_to_cleaning: after}
      probe: {id: T-1, type: niiogaz, kt: 0.55, error_pct: 5, length: 1400, frontal_area: 9 cm2,
              certificate: C-1}
      instruments:
        gauge: {name: Gauge, serial: 2, certificate: C-2, division: 1, range_max: 2000, error: 2}
        barometer: {name: Barometer, serial: 3, certificate: C-3, error: 0.2}
        thermometer: {name: Thermometer, serial: 4, certificate: C-4, error: 2}
        depth_gauge: {serial: 5, certificate: C-5, error: 1}
        tape: {serial: 6, certificate: C-6, error: 1}
        caliper: {serial: 7, certificate: C-7, error: 0.1}
        gas_analyser: {error: 0.2}
        moisture_meter: {error_pct: 10}
      barometric_pressure: [99.9, 100.1]
      ambient_temperature: 15
      gas: {o2_pct: 8, co2_pct: 11, moisture_pct: 10, reference_o2_pct: 6}
      temperature_points:
        - {temperature: [119, 120, 121]}
        - {temperature: [122, 124, 126]}
      points:
        - {line: 1, position: 146, dp: [180, 182, 184], static_pressure: [-300, -302, -304]}
        - {line: 1, position: 854, dp: [196, 200, 204], static_pressure: [-310, -310, -313]}
        - {line: 2, position: 146, dp: [207, 210, 213], static_pressure: [-296, -298, -300]}
        - {line: 2, position: 854, dp: [207, 208, 209], static_pressure: [-289, -289, -289]}
      checks:
        leak_before: {impact: {start: 800, end: 800, duration: 60}}
  # The density is 1.25 kg/m³ and K_T is 1, so a velocity is √(1.6 Δp).
  round numbers:
    sample: traverse
    set:
      probe.type: l
      probe.kt: 1
      gas: {normal_density: 1.25}
      barometric_pressure: 100
      points.*.static_pressure: 0
      temperature_points.*.temperature: -3.5
  anemometer:
    sample: traverse
    set:
      probe: {id: A-1, type: anemometer, certificate: C-1}
      instruments.anemometer: {error: 0.25}
      points.*.dp: null
      points.each.velocity: [[2.9, 3.0, 3.1], [3.3, 3.4, 3.5], [3.1, 3.1, 3.4], [3.2, 3.2, 3.2]]
  rectangular:
    sample: traverse
    set:
      duct.shape: rectangular
      duct.diameters: null
      duct.sides_a: [899, 901, 900, 900]
      duct.sides_b: [598, 602, 600, 600]
      duct.grid: {along_a: 2, along_b: 2}
  outer perimeter:
    sample: traverse
    set: {duct.diameters: null, duct.outer_perimeters: [3196, 3204], duct.wall_thicknesses: [7.9, 8.1]}
  outer sides:
    sample: rectangular
    set:
      duct.sides_a: null
      duct.sides_b: null
      duct.outer_sides_a: [909, 911]
      duct.outer_sides_b: [607, 609]
      duct.wall_thicknesses_a: [3.9, 4.1]
      duct.wall_thicknesses_b: [4.8, 5.2]
