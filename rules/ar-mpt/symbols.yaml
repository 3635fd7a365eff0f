# Those of the sheet and its equations, where they differ from the shared ones.

symbols:
  duct.diameters: D_s
  diameter: D_s
  barometric_pressure: P_b
  barometer_at_site: P_b,h
  static_pressure: P_estática
  mean_static_pressure: P_estática
  absolute_temperature: T_s
  temperature: t_s
  averages.temperature: t_s
  points.temperature: t_s,i
  temperature_points.temperature: t_s,i
  points.dp: ΔP_i
  averages.dp: ΔP
  mean_dp: ΔP
  averages.root_dp: (√ΔP)_prom
  mean_root_dp: (√ΔP)_prom
  meter.orifice_dp: ΔH_prom
  orifice_dp: ΔH_prom
  meter.factor: Y_d
  meter.volume_standard: V_mstd
  meter_volume_standard: V_mstd
  water_vapour_volume: V_wstd
  gas.moisture_pct: B_ws
  moisture_pct: B_ws
  pitot_constant: null
  point_velocity: V_s,i
  velocity: V_s
  nozzle_velocity: V_n
  flow_actual: Q_sa
  catch.filter: M_f
  catch.probe_and_cyclone: M_p
  catch.total: M_Σ
  particulate_mass: M_n
  concentration: C_s
  concentration_reference_o2: C_s,O₂
