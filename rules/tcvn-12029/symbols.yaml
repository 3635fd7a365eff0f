# 9.1, beside those of shared/survey-symbols.

symbols:
  pitot_constant: K_p
  site_pressure: P_bar,h
  moisture: B_ws(%)
  hydraulic_diameter: D_e
  required_points: n_min
  wall_clearance: a_min
  points.yaw_deg: α
  density: ρ
  normal_density: ρ_0
  flow_normal: Q_std
  flow_reference_o2: Q_std,O₂
  flow_standard: Q_sd,O₂
  reference_cp: C_p(std)
  reference_factor: C_p(std)
  side_a.dp_reference: Δp_std,A
  side_b.dp_reference: Δp_std,B
  side_a.dp: Δp_s,A
  side_b.dp: Δp_s,B
  further_speeds.side_a.dp_reference: Δp_std,A,k
  further_speeds.side_b.dp_reference: Δp_std,B,k
  further_speeds.side_a.dp: Δp_s,A,k
  further_speeds.side_b.dp: Δp_s,B,k
  pair_cp_a: C_p(s),A
  pair_cp_b: C_p(s),B
  cp_a: C̄_p(A)
  cp_b: C̄_p(B)
  further_cp_a: C̄_p(A),k
  further_cp_b: C̄_p(B),k
  deviation_a: σ_A
  deviation_b: σ_B
