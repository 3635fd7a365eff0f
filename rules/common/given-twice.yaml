functions:
  usual_leeway(stated, size): last_digit(stated) / 2 + 0.5 / 100 * abs(size)
  narrow_leeway(stated, size): last_digit(stated) / 2 + 0.1 / 100 * abs(size)
  # A part that is written as 0 buys no tolerance.
  part_rounding(part): last_digit(part) / 2 if abs(part) >= last_digit(part) else 0
  sum_leeway(total, one, other): usual_leeway(total, total) + part_rounding(one) + part_rounding(other)

rules:
  given-twice:
    title: What is given in two ways agrees
    clause: general
    only_given: true
    checks:
      The gap between probe.kt and the square of probe.cp:
        kinds: [traverse, particulate_run, pitot_calibration]
        value: abs(probe.kt - probe.cp ** 2)
        # A Cp of 0.84 may stand for anything from 0.835 to 0.845.
        max: usual_leeway(probe.kt, probe.kt) + probe.cp * last_digit(probe.cp)
      The gap between stack_pressure and the barometric plus static pressure:
        kinds: &surveys [traverse, particulate_run]
        value: abs(stack_pressure - barometer_at_site - mean_static_pressure)
        max: narrow_leeway(stack_pressure, stack_pressure)
      The gap between static_pressure and the mean of the points:
        kinds: *surveys
        when: given(points.static_pressure) or given(points.total_pressure)
        value: abs(static_pressure - mean(point_static_pressure))
        max: narrow_leeway(static_pressure, barometric_pressure)
      The gap between the mean static pressure and that from the total pressures:
        kinds: *surveys
        value: abs(mean(points.static_pressure - points.total_pressure + kt * points.dp))
        max: narrow_leeway(barometric_pressure, barometric_pressure)
      The gap between the mean absolute temperatures of temperature_points and points:
        kinds: *surveys
        value: >
          percent_off(mean(temperature_points.temperature) - absolute_zero, mean(points.temperature) - absolute_zero)
        unit: "%"
        max: 5
      The gap between duct.area and the area from the dimensions:
        kinds: *surveys
        value: abs(duct.area - measured_area)
        max: usual_leeway(duct.area, measured_area)
      The gap between the inner diameter and that from the outer perimeter:
        {kinds: *surveys, value: "percent_off(diameter_from_outside, duct.diameters)", unit: "%", max: 1}
      The gap between the inner side A and that from the outer side:
        {kinds: *surveys, value: "percent_off(side_a_from_outside, duct.sides_a)", unit: "%", max: 1}
      The gap between the inner side B and that from the outer side:
        {kinds: *surveys, value: "percent_off(side_b_from_outside, duct.sides_b)", unit: "%", max: 1}
      The gap between gas.dry_molar_mass and that of the composition:
        kinds: *surveys
        when: given(gas.n2_pct) and not like_air
        value: abs(gas.dry_molar_mass - analysed_molar_mass)
        unit: g/mol
        max: narrow_leeway(gas.dry_molar_mass, analysed_molar_mass)
      The gap between the molar mass of the composition and that of air:
        kinds: *surveys
        when: gas.air
        value: percent_off(analysed_molar_mass, air_molar_mass)
        unit: "%"
        max: 1
      The gap between gas.dry_molar_mass and that of air:
        {kinds: *surveys, when: gas.air, value: "percent_off(gas.dry_molar_mass, air_molar_mass)", unit: "%", max: 1}
      The gap between gas.normal_density and that of the composition:
        kinds: *surveys
        when: moisture_stated and not like_air
        value: percent_off(molar_volume * gas.normal_density, analysed_wet)
        unit: "%"
        max: 1
      The gap between gas.density and that of the composition:
        kinds: *surveys
        when: moisture_stated and not like_air
        value: percent_off(density_molar_mass, analysed_wet)
        unit: "%"
        max: 2 + density_rounding
      The gap between gas.density and gas.normal_density, at the same conditions,:
        kinds: *surveys
        value: percent_off(density_molar_mass, molar_volume * gas.normal_density)
        unit: "%"
        max: 2 + density_rounding
      The gap between the molar masses of gas.components and of the composition:
        kinds: *surveys
        value: percent_off(sum(gas.components.molar_mass * gas.components.volume_pct) / 100, analysed_wet)
        unit: "%"
        max: 1
      The gap between gas.moisture_pct and that from gas.vapour_pressure:
        kinds: *surveys
        value: >
          abs(gas.moisture_pct - 100 * gas.vapour_pressure / (barometer_at_site + mean_static_pressure))
        unit: "%"
        max: usual_leeway(gas.moisture_pct, gas.moisture_pct)

      The gap between averages.dp and the mean of the points:
        kinds: *surveys
        value: abs(averages.dp - mean(points.dp))
        max: usual_leeway(averages.dp, mean(points.dp))
      The gap between averages.root_dp and the mean root of the points:
        kinds: *surveys
        value: abs(averages.root_dp - mean(sqrt(points.dp)))
        max: usual_leeway(averages.root_dp, mean(sqrt(points.dp)))
      The gap between averages.temperature and the mean of the points:
        kinds: *surveys
        value: abs(averages.temperature - mean(points.temperature))
        unit: K
        max: narrow_leeway(averages.temperature, mean(points.temperature) - absolute_zero)
      The gap between meter.temperature and the mean of the points:
        kinds: &runs [particulate_run]
        value: abs(meter.temperature - mean(points.meter_temperature))
        unit: K
        max: narrow_leeway(meter.temperature, mean(points.meter_temperature) - absolute_zero)
      The gap between meter.orifice_dp and the mean of the points:
        kinds: *runs
        value: abs(meter.orifice_dp - mean(points.orifice_dp))
        max: usual_leeway(meter.orifice_dp, mean(points.orifice_dp))
      The gap between duration and the sum of the points' times:
        kinds: *runs
        value: abs(duration - sum(points.time))
        max: usual_leeway(duration, sum(points.time))
      The gap between meter.volume and the dials:
        kinds: *runs
        value: abs(meter.volume - volume_dialled)
        max: usual_leeway(meter.volume, meter.volume)
      The gap between water.total and its parts:
        kinds: *runs
        value: abs(water.total - water.impinger_gain - water.silica_gain)
        unit: ml
        max: sum_leeway(water.total, water.impinger_gain, water.silica_gain)
      The gap between catch.total and its parts:
        kinds: *runs
        # The parts are used, so it does no harm if the total is already without the blank.
        value: >
          min(abs(catch.total - catch.filter - catch.probe_and_cyclone),
              abs(catch.total + either(catch.blank, 0) - catch.filter - catch.probe_and_cyclone))
        unit: mg
        max: sum_leeway(catch.total, catch.filter, catch.probe_and_cyclone)
      The gap between the volume and the dials:
        kinds: [orifice_calibration]
        value: abs(points.volume - (points.volume_end - points.volume_start))
        max: usual_leeway(points.volume, points.volume)
    ours: >-
      The whole rule. Two values agree within half a unit of the last written digit plus 0.5 %
      (0.1 % for absolute pressures, temperatures and molar masses); two measurements of one
      dimension or of the gas, within 1 %; a density at stack conditions, within 2 %; temperatures at other points, within 5 %.
    remedy: Find which of the two values is right, and correct or remove the other.
    tests:
      - expect: not_applicable
      # The leeway is 0.000005 + 0.005 × 0.64 + 0.802 × 0.000001 = 0.0032058.
      - {set: {probe.kt: 0.64000}, vary: probe.cp, pass: [0.802001], fail: [0.802002]}
      - {set: {probe.cp: 0.84}, vary: probe.kt, pass: [0.71, 0.7056], fail: [0.84]}
      - set: {stack_pressure: 100000, barometric_pressure: 100000}
        vary: static_pressure
        pass: [100.5, -100.5]
        fail: [100.51, -100.51]
      - {set: {stack_pressure: 80000, barometric_pressure: 100000, static_pressure: 0, height_above_barometer: 0}, expect: fail}
      - set: {barometric_pressure: 100000, points.1.static_pressure: 0}
        vary: static_pressure
        pass: [100.0000]
        fail: [100.0001]
      - set: {barometric_pressure: 100000, probe.kt: 0.5, points.1: {static_pressure: 0, dp: 100}}
        vary: points.1.total_pressure
        pass: [150.5]
        fail: [150.51]
      - {set: {points.1.temperature: 26.85}, vary: temperature_points.1.temperature, pass: [41.85], fail: [41.851]}
      - {set: {gas.air: true}, vary: gas.dry_molar_mass, pass: [29.29], fail: [29.2901]}
      # This gas has 30 g/mol, so 1 % more is 30.3 g/mol, or 1.352679 kg/m³.
      - {set: {gas.o2_pct: 10, gas.co2_pct: 10, gas.moisture_pct: 0}, vary: gas.normal_density, pass: [1.352678], fail: [1.352679]}
      - set: {gas.o2_pct: 10, gas.co2_pct: 10, gas.components.1.volume_pct: 100}
        vary: gas.components.1.molar_mass
        pass: [30.3]
        fail: [30.3001]
      - set: {duct: {shape: rectangular, sides_a: 1, sides_b: 1}}
        vary: duct.area
        pass: [1.005000]
        fail: [1.005001]
      - set: {duct: {diameters: 1, wall_thicknesses: 0}}
        vary: duct.outer_perimeters
        pass: [3.173008]
        fail: [3.173009]
      - set: {duct: {sides_a: 1, sides_b: 1, wall_thicknesses_a: 0.01, wall_thicknesses_b: 0.01}}
        vary: [duct.outer_sides_a, duct.outer_sides_b]
        pass: [1.03]
        fail: [1.030001]
      - {set: {gas.o2_pct: 10, gas.co2_pct: 10, gas.n2_pct: 80}, vary: gas.dry_molar_mass, pass: [30.03000], fail: [30.03001]}
      - {set: {gas.o2_pct: 10, gas.co2_pct: 10, gas.dry_molar_mass: 32}, expect: not_applicable}
      - {set: {gas.air: true, gas.o2_pct: 12.25}, vary: gas.co2_pct, pass: [5], fail: [5.001]}
      - set: {gas.moisture_pct: 10.0, barometric_pressure: 100000, static_pressure: 0}
        vary: gas.vapour_pressure
        pass: [10100]
        fail: [10100.01]
      - sample: particulate_run
        set: {points.1: {dp: 100, orifice_dp: 100, time: 100}}
        vary: [averages.dp, meter.orifice_dp, duration]
        pass: [100.5000]
        fail: [100.5001]
      - {sample: particulate_run, set: {points.1.dp: 100}, vary: averages.root_dp, pass: [10.05000], fail: [10.05001]}
      - sample: particulate_run
        set: {points.1: {temperature: 26.85, meter_temperature: 26.85}}
        vary: [averages.temperature, meter.temperature]
        pass: [27.1500]
        fail: [27.1501]
      - sample: particulate_run
        set: {meter: {volume: 1.000, volume_start: 10}}
        vary: meter.volume_end
        pass: [11.0055]
        fail: [11.005501]
      - sample: particulate_run
        set: {meter: {volume: 1.000, volume_start: 10, volume_end: 11.05}}
        vary: meter.leak_check_volume
        pass: [0.05]
        fail: [null, 0.1]
      - {set: {points.1.dp: 100}, vary: averages.dp, pass: [100.5000], fail: [100.5001]}
      # The leeway is 0.5 % of the total, and half a last digit of each of the three figures.
      - sample: particulate_run
        set: {water: {total: 100.0 ml, silica_gain: 10.0 g}}
        vary: water.impinger_gain
        pass: [90.6000 ml]
        fail: [90.6001 ml]
      - sample: particulate_run
        set: {catch: {total: 100.0 mg, probe_and_cyclone: 10.0 mg, blank: 3 mg}}
        vary: catch.filter
        pass: [89.4000 mg, 93.6000 mg]
        fail: [89.3999 mg, 91.5 mg, 93.6001 mg]
      - {sample: round numbers, vary: gas.density, pass: [1.275000, 1.3], fail: [1.275010]}
      # This gas has 30 g/mol, or 1.339286 kg/m³ at 0 °C.
      - sample: round numbers
        set: {gas: {o2_pct: 10, co2_pct: 10, moisture_pct: 0}}
        vary: gas.density
        pass: [1.366071]
        fail: [1.366080]
      - sample: orifice_calibration
        set: {points.1: {volume: 1.000, volume_start: 10}}
        vary: points.1.volume_end
        pass: [11.0055]
        fail: [11.005501]
