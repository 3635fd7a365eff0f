# Equations 1 to 9.

symbols:
  points.volume_start: V_i
  points.volume_end: V_f
  points.volume: V
  metered_volume: V_m
  barometric_pressure: P_1
  points.meter_dp: ΔP
  temperature: t_1
  points.temperature: t_1
  water_temperature: t_1
  air_temperature: T_1
  standard_pressure: P_N
  reference.pressure: P_N
  standard_temperature: T_N
  reference_temperature: T_N
  reference.temperature: t_N
  normal_volume: V_N
  points.time: t
  normal_flow: Q_N
  points.orifice_dp: ΔH
  "y": "Y"
  y_per_flow: b
  slope: B
  intercept: A
  y_on_line: Y_cal
  line_deviation_pct: PL
  ranges.lowest: Q_min
  ranges.highest: Q_max
