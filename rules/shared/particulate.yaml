# An isokinetic dust sample. The pack that includes this file defines pitot_constant,
# vapour_per_water, mean_orifice_dp, meter_factor, sampled_volume and moisture_limit, and gives
# the quantities their clauses.
kinds: [particulate_run]

functions:
  as_mercury(pressure): pressure / mmH2O / 13.6 * mmHg
  at_reference_conditions(volume): >
    volume * reference_temperature / (meter_temperature + celsius_offset) * meter_pressure / reference_pressure
  gross_catch(): catch.total if given(catch.total) and not catch_in_parts else catch.filter + catch.probe_and_cyclone

terms:
  absolute_temperature: temperature + celsius_offset
  dialled: given(meter.volume_start) and given(meter.volume_end)
  root_stands_in: given(averages.dp) and not (given(points.dp) or given(averages.root_dp))
  to_reference: reference_temperature / absolute_temperature * stack_pressure / reference_pressure

  orifice_read: given(points.orifice_dp) or given(meter.orifice_dp)
  only_suction: given(meter.suction) and not orifice_read
  # Samplers print a suction with either sign.
  mean_suction: mean(abs(readings(meter.suction)))
  meter_on_both_sides: given(meter.suction) and orifice_read and min(mean_suction, orifice_dp) > 0
  volume_read: dialled or given(meter.volume)
  meter_read: >
    volume_read and (given(points.meter_temperature) or given(meter.temperature))
    and given(barometric_pressure) and (orifice_read or given(meter.suction))
  volume_from_sampler: given(meter.volume_standard) and not meter_read
  drawn_volume: meter.volume_standard if volume_from_sampler and not volume_read else metered_volume
  stated_factor: either(meter.factor, 1)
  factor_assumed: not (given(meter.factor) or volume_from_sampler)

  water_in_parts: given(water.impinger_gain) and given(water.silica_gain)
  water_weighed: given(water.total) or given(water.impinger_gain) or given(water.silica_gain)
  moisture_from_gas: moisture_stated and not water_weighed
  moisture_found: >
    stated_moisture_at(stack_pressure) if moisture_from_gas
    else 100 * water_vapour_volume / (water_vapour_volume + meter_volume_standard)
  molar_mass_from_density: density_serves(water_weighed or moisture_stated)

  catch_in_parts: given(catch.filter) and given(catch.probe_and_cyclone)

quantities:
  water_total:
    title: Water collected
    unit: ml
    when: &weighed not moisture_from_gas or given(reported.water_total) or given(reported.water_vapour_volume)
    formula: water.total if given(water.total) and not water_in_parts else water.impinger_gain + water.silica_gain
  meter_temperature:
    title: Mean meter temperature
    unit: degC
    when: not volume_from_sampler
    formula: mean(points.meter_temperature) if given(points.meter_temperature) else meter.temperature
  metered_volume:
    title: Volume on the meter
    unit: m3
    when: volume_read or not volume_from_sampler
    formula: >
      meter.volume if not dialled
        and (given(meter.volume) or not (given(meter.volume_start) or given(meter.volume_end)))
      else meter.volume_end - meter.volume_start - meter.leak_check_volume if given(meter.leak_check_volume)
      else meter.volume_end - meter.volume_start
  sampling_time: {title: Sampling time, unit: min, formula: sum(points.time) if given(points.time) else duration}
  stack_pressure:
    title: Absolute stack pressure
    unit: mmHg
    formula: >
      record.stack_pressure if only_stack_pressure else barometer_at_site + as_mercury(mean_static_pressure)
  temperature:
    title: Mean gas temperature
    unit: degC
    formula: >
      mean(gas_temperatures) if given(points.temperature) or given(temperature_points) else averages.temperature
  orifice_dp:
    {title: Mean ΔH of the orifice, unit: mmH2O, when: not (only_suction or volume_from_sampler), formula: mean_orifice_dp}
  meter_pressure:
    title: Absolute pressure at the meter
    clause: general
    unit: mmHg
    when: not volume_from_sampler
    formula: >
      barometer_at_site + as_mercury(orifice_dp) if not given(meter.suction)
      else barometer_at_site - mean_suction if only_suction
      else barometer_at_site + as_mercury(orifice_dp) - mean_suction
      if not undecided_if(meter_on_both_sides,
                          'the meter has both a suction and an orifice ΔH; give only the one that acts on the meter')
      else 0
  mean_dp:
    title: Mean Δp
    unit: mmH2O
    when: given(points.dp) or given(averages.dp)
    formula: mean(points.dp) if given(points.dp) else averages.dp
  mean_root_dp:
    title: Mean of the roots of Δp
    unit: sqrt(mmH2O)
    formula: >
      mean(sqrt(points.dp)) if given(points.dp) else sqrt(averages.dp) if root_stands_in else averages.root_dp
  water_vapour_volume:
    title: Water vapour at reference conditions
    unit: m3
    when: *weighed
    formula: >
      vapour_per_water * water_total
      * reference_temperature / standard_temperature * standard_pressure / reference_pressure
  meter_volume_standard:
    title: Dry gas sampled, at reference conditions
    unit: m3
    formula: >
      meter.volume_standard * sampled_volume / drawn_volume * meter_factor / stated_factor if volume_from_sampler
      else at_reference_conditions(sampled_volume * meter_factor)
  moisture_pct:
    title: Moisture
    unit: "%"
    formula: moisture_limit(moisture_found)
  nitrogen_pct: {title: "N2, dry", unit: "%", when: analysed, formula: nitrogen}
  dry_molar_mass: {title: Dry molar mass, unit: g/mol, formula: dry_molar_mass_at(moisture_pct)}
  wet_molar_mass:
    title: Wet molar mass
    unit: g/mol
    formula: >
      molar_volume * stated_normal_density if molar_mass_from_density
      else wet_molar_mass_of(dry_molar_mass, moisture_pct)
  velocity:
    title: Mean velocity
    unit: m/s
    formula: >
      cp * sqrt(2 / gas.density) * mean_root_dp if molar_mass_from_density and only_stack_density
      else pitot_constant * cp * sqrt(absolute_temperature / (stack_pressure * wet_molar_mass)) * mean_root_dp
  point_velocity:
    title: Velocity at each point
    unit: m/s
    when: given(points.dp)
    formula: velocity * sqrt(points.dp) / mean_root_dp
  area: {title: Area of the section, unit: m2, formula: section_area}
  flow_actual: {title: Flow at stack conditions, unit: m3/min, formula: velocity * area}
  nozzle_area: {title: Area of the nozzle, unit: mm2, formula: pi / 4 * nozzle_diameter ** 2}
  nozzle_velocity:
    title: Velocity in the nozzle
    unit: m/s
    formula: meter_volume_standard / (sampling_time * nozzle_area * to_reference * (1 - moisture_pct / 100))
  isokinetic_pct: {title: Isokinetic ratio, unit: "%", formula: 100 * nozzle_velocity / velocity}
  blank_taken_off:
    {title: Blank that is taken off, clause: general, unit: mg, when: given(catch.blank), formula: catch.blank}
  particulate_mass:
    title: Dust collected
    unit: g
    formula: max(gross_catch() - blank_taken_off, 0) if given(catch.blank) else gross_catch()
  filter_share_pct:
    title: Share of the dust on the filter
    unit: "%"
    when: given(catch.filter) or not given(catch.total) or given(reported.filter_share_pct)
    formula: 100 * catch.filter / gross_catch()
  concentration:
    title: Dust concentration, dry, at reference conditions
    unit: g/m3
    formula: particulate_mass / meter_volume_standard
  flow_dry_standard:
    title: Dry flow at reference conditions
    unit: m3/min
    formula: flow_actual * to_reference * (1 - moisture_pct / 100)
  emission_rate: {title: Emission rate, unit: kg/h, formula: concentration * flow_dry_standard}

notes:
  moisture-from-train:
    when: moisture_stated and water_weighed
    text: The moisture is worked out from the water collected; the one given under gas is only compared with it.
  moisture-as-stated:
    when: moisture_from_gas
    text: No water was weighed, so the moisture that is given under gas is used.
  volume-from-sampler:
    when: volume_from_sampler
    text: >-
      The volume that the sampler printed is used. It is taken to be dry, at the reference
      conditions, and already multiplied by the meter's factor.
  blank-off-total:
    when: given(catch.blank) and given(catch.total) and not catch_in_parts
    text: The blank is taken off catch.total. If the total is already without it, leave catch.blank out.
  blank-over-catch:
    when: given(catch.blank) and blank_taken_off > gross_catch()
    text: The blank is more than the catch, so no dust was detected. The dust collected is taken as zero.
  root-stands-in:
    when: root_stands_in
    text: >-
      Only the mean Δp is given, so its root stands in for the mean of the roots. That can only
      overstate the velocity and flows, and understate the isokinetic ratio.
