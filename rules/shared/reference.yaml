# The conditions that standard volumes refer to. The pack that includes this file defines
# celsius_offset, standard_temperature (absolute) and standard_pressure.
kinds: [traverse, particulate_run, orifice_calibration]

terms:
  reference_temperature: >
    reference.temperature + celsius_offset if given(reference.temperature) else standard_temperature
  reference_pressure: either(reference.pressure, standard_pressure)

templates:
  reference-conditions:
    title: Standard volumes refer to the standard's own conditions
    severity: warning
    when: given(reference.temperature) or given(reference.pressure)
    otherwise: The record names no reference conditions, so the standard's own are used.
    checks:
      The gap between the record's and the standard's reference temperature:
        value: abs(reference_temperature - standard_temperature)
        unit: K
        max: 0.2
      The gap between the record's and the standard's reference pressure:
        value: percent_off(reference_pressure, standard_pressure)
        unit: "%"
        max: 0.1
    ours: The tolerances of 0.2 K and 0.1 %.
    remedy: >-
      Check that the permit asks for these conditions; the figures are recomputed at them.
      Otherwise report at $conditions.
