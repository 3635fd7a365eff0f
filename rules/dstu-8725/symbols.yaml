# Section 9 and annexes Е and Ж. The index r marks a relative figure, and % one in percent.
# A figure that is rounded as section 9 says is marked with an asterisk.

symbols:
  duct.diameters: d̄
  diameter: d̄
  duct.sides_a: Ā
  side_a: Ā
  duct.sides_b: B̄
  side_b: B̄
  duct.outer_perimeters: F̄′
  duct.outer_sides_a: Ā′
  duct.outer_sides_b: B̄′
  duct.wall_thicknesses: d̄_c
  duct.wall_thicknesses_a: d̄_cA
  duct.wall_thicknesses_b: d̄_cB
  duct.area: S
  area: S
  duct.straight_before: l_y
  duct.straight_after: l_z
  points.position: x_i
  points.position_a: a_i
  points.position_b: b_i
  hydraulic_diameter: d_h
  section_diameters: L
  height_above_barometer: h
  barometric_pressure: P_a
  barometer_at_site: P_a,h
  static_pressure: P_c
  mean_static_pressure: P_c
  points.static_pressure: P_ci
  point_static_pressure: P_ci
  points.total_pressure: P_пi
  stack_pressure: P_r
  record.stack_pressure: P_r
  points.temperature: t_ri
  temperature_points.temperature: t_ri
  averages.temperature: t_r
  temperature: t_r
  absolute_temperature: T_r
  standard_temperature: T_0
  reference_temperature: T_0
  reference.temperature: t_0
  standard_pressure: P_0
  reference.pressure: P_0
  points.dp: p̄_i
  averages.dp: p̄
  averages.root_dp: (√p)_m
  mean_root_dp: (√p)_m
  probe.kt: K_T
  probe.cp: C_p
  dynamic_pressure: P_дi
  gas.o2_pct: φ_O₂
  gas.co2_pct: φ_CO₂
  gas.co_pct: φ_CO
  gas.n2_pct: φ_N₂
  nitrogen: φ_N₂
  gas.reference_o2_pct: φ_O₂,ст
  gas.moisture_pct: φ_H₂O
  moisture: φ_H₂O
  gas.vapour_pressure: P_B
  gas.components.volume_pct: φ_m
  gas.components.molar_mass: Mr_m
  gas.components.normal_density: ρ_0m
  gas.dry_molar_mass: M_c
  dry_molar_mass: M_c
  wet_molar_mass: M_r
  gas.normal_density: ρ_0
  normal_density: ρ_0
  gas.density: ρ
  density: ρ
  points.velocity: v_i
  point_velocity: v_i
  velocity: v̄
  flow_actual: q_V
  flow_normal: q_V0
  flow_dry_standard: q_V0c
  flow_reference_o2: q_V0k
  flow_standard: q_Vст
  rounded_diameter: d*
  rounded_side_a: A*
  rounded_side_b: B*
  area_rounded: S*
  density_rounded: ρ*
  velocity_rounded: v*
  flow_actual_rounded: q*_V
  flow_normal_rounded: q*_V0
  flow_dry_standard_rounded: q*_V0c
  flow_reference_o2_rounded: q*_V0k
  flow_standard_rounded: q*_Vст
  range_factors.factor: d_J

  static_s2: σ^2 (P_c)
  point_pressure_s2: σ^2 (P_ci)
  diameter_s2: σ^2 (d̄)
  side_a_s2: σ^2 (Ā)
  side_b_s2: σ^2 (B̄)
  dp_s2: σ^2 (p̄_i)
  point_temperature_s2: σ^2 (t_ri)
  between_statics_s2: σ_n^2 (P_c)
  between_temperatures_s2: σ_n^2 (T_r)
  between_velocities_rs2: σ_r,n^2 (v̄)
  pressure_rs2: σ_r^2 (P_r)
  temperature_rs2: σ_r^2 (T_r)
  density_rs2: σ_r^2 (ρ)
  velocity_rs2: σ_r^2 (v̄)
  area_rs2: σ_r^2 (S)
  stack_pressure_random_pct: σ_% (P_r)
  temperature_random_pct: σ_% (T_r)
  density_random_pct: σ_% (ρ)
  velocity_random_pct: σ_% (v̄)
  area_random_pct: σ_% (S)
  flow_actual_random_pct: σ_% (q_V)
  flow_normal_random_pct: σ_% (q_V0)

  static_t2: θ^2 (P_c)
  point_pressure_t2: θ^2 (P_ci)
  diameter_t2: θ^2 (d̄)
  side_a_t2: θ^2 (Ā)
  side_b_t2: θ^2 (B̄)
  pressure_rt2: θ_r^2 (P_r)
  temperature_rt2: θ_r^2 (T_r)
  density_rt2: θ_r^2 (ρ)
  velocity_rt2: θ_r^2 (v̄)
  area_rt2: θ_r^2 (S)
  dynamic_rt2: θ_r^2 (P_дi)
  molar_mass_rt2: θ_r^2 (M_r)
  flow_rt2: θ_r^2 (q_V)
  stack_pressure_systematic_pct: θ_% (P_r)
  temperature_systematic_pct: θ_% (T_r)
  density_systematic_pct: θ_% (ρ)
  velocity_systematic_pct: θ_% (v̄)
  area_systematic_pct: θ_% (S)
  flow_actual_systematic_pct: θ_% (q_V)
  flow_normal_systematic_pct: θ_% (q_V0)

  static_u2: u^2 (P_c)
  point_pressure_u2: u^2 (P_ci)
  diameter_u2: u^2 (d̄)
  side_a_u2: u^2 (Ā)
  side_b_u2: u^2 (B̄)
  pressure_ru2: u_r^2 (P_r)
  temperature_ru2: u_r^2 (T_r)
  density_ru2: u_r^2 (ρ)
  velocity_ru2: u_r^2 (v̄)
  area_ru2: u_r^2 (S)
  dynamic_ru2: u_r^2 (P_дi)
  molar_mass_ru2: u_r^2 (M_r)
  kt_ru2: u_r^2 (K_T)
  stack_pressure_uncertainty_pct: U_% (P_r)
  temperature_uncertainty_pct: U_% (T_r)
  density_uncertainty_pct: U_% (ρ)
  velocity_uncertainty_pct: U_% (v̄)
  area_uncertainty_pct: U_% (S)
  flow_actual_uncertainty_pct: U_% (q_V)
  flow_normal_uncertainty_pct: U_% (q_V0)

  velocity_error_pct: δ (v̄)
  flow_actual_error_pct: δ (q_V)
  flow_normal_error_pct: δ (q_V0)

  probe.error_pct: δ_K
  probe.expanded_uncertainty: U_K
  probe.coverage_factor: k_K
  instruments.gauge.error: θ_p
  instruments.gauge.error_pct: δ_p
  instruments.gauge.expanded_uncertainty: U_p
  instruments.gauge.coverage_factor: k_p
  instruments.static_gauge.error: θ_Pc
  instruments.static_gauge.error_pct: δ_Pc
  instruments.static_gauge.expanded_uncertainty: U_Pc
  instruments.static_gauge.coverage_factor: k_Pc
  instruments.barometer.error: θ_Pa
  instruments.barometer.error_pct: δ_Pa
  instruments.barometer.expanded_uncertainty: U_Pa
  instruments.barometer.coverage_factor: k_Pa
  instruments.thermometer.error: θ_t
  instruments.thermometer.error_pct: δ_t
  instruments.thermometer.expanded_uncertainty: U_t
  instruments.thermometer.coverage_factor: k_t
  instruments.anemometer.error: θ_v
  instruments.anemometer.error_pct: δ_v
  instruments.anemometer.expanded_uncertainty: U_v
  instruments.anemometer.coverage_factor: k_v
  instruments.tape.error: θ_l
  instruments.tape.error_pct: δ_l
  instruments.tape.expanded_uncertainty: U_l
  instruments.tape.coverage_factor: k_l
  instruments.caliper.error: θ_dc
  instruments.caliper.error_pct: δ_dc
  instruments.caliper.expanded_uncertainty: U_dc
  instruments.caliper.coverage_factor: k_dc
  instruments.depth_gauge.error: θ_d
  instruments.depth_gauge.error_pct: δ_d
  instruments.depth_gauge.expanded_uncertainty: U_d
  instruments.depth_gauge.coverage_factor: k_d
  instruments.gas_analyser.error: θ_φ
  instruments.gas_analyser.error_pct: δ_φ
  instruments.gas_analyser.expanded_uncertainty: U_φ
  instruments.gas_analyser.coverage_factor: k_φ
  instruments.moisture_meter.error: θ_H₂O
  instruments.moisture_meter.error_pct: δ_H₂O
  instruments.moisture_meter.expanded_uncertainty: U_H₂O
  instruments.moisture_meter.coverage_factor: k_H₂O
