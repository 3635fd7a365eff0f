constants:
  celsius_offset: 273.15 * K
  standard_temperature: 293.15 * K
  standard_pressure: 760 * mmHg
  pitot_constant: 34.97 * m / s * sqrt(mmHg / (K * mmH2O))
  vapour_per_water: 0.001335 * m3 / ml

terms:
  mean_orifice_dp: mean(points.orifice_dp) if given(points.orifice_dp) else meter.orifice_dp

notes:
  source:
    text: >-
      These rules follow an unofficial copy of 40 CFR 60 appendix A that may predate the 2023
      amendments. The counts of points come from a secondary source.
