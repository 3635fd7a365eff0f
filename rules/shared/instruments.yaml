functions:
  # An instrument that states both errors has their sum, as in "1 Pa + 0.8 %".
  error_at(instrument, reading): >
    either(instrument.error, 0) + instrument.error_pct / 100 * abs(reading)
    if given(instrument.error_pct) else instrument.error
  percent_off(value, base): 100 * abs(value - base) / abs(base)
