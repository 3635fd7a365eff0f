# 12.1, beside those of shared/survey-symbols and shared/particulate-symbols.

symbols:
  mean_root_dp: (√Δp)_avg
  averages.root_dp: (√Δp)_avg
  absolute_temperature: T_s
  temperature: t_s
  averages.temperature: t_s
  points.temperature: t_s,i
  temperature_points.temperature: t_s,i
  required_points: n_min
  wall_clearance: a_min
  points.yaw_deg: α
  allowed_leak_rate: L_a
  checks.leak_rate: L_p
  sampled_volume: V_m,L
  checks.meter_factor_after: Y_2
  meter_factor: Y_min
  tau: τ
  critical_pressure: P_c
  critical_temperature: T_c
  saturation_pressure: P_H₂O,max
  saturation_pct: B_ws,max(%)
  moisture_found: B_ws,1(%)
  catch.wash_weight: m_aw
  catch.blank: W_a,1
