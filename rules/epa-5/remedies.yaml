# Four faults that the method lets a laboratory correct for.

constants:
  largest_meter_shift: 5
  largest_blank_share: 0.001 / 100

functions:
  moisture_limit(measured): min(measured, saturation_pct)
  heeded(figure, recomputed): not given(figure) or agrees(figure, recomputed)
  heeded_with(figure, recomputed, one, other): >
    heeded(figure, recomputed) or saved_by_factor(between_results(figure, one, other, usual_share, usual_share))

terms:
  excess_leak: max(max(readings(checks.leak_rate)) - allowed_leak_rate, 0) if given(checks.leak_rate) else 0
  meter_shift: percent_off(later_factor, meter.factor)
  meter_shifted: given(meter.factor) and given(checks.meter_factor_after) and meter_shift > largest_meter_shift
  measured_moisture: moisture_found
  volume_heeded: >
    heeded_with(reported.meter_volume_standard, meter_volume_standard,
                meter_volume_standard * lowest_likely_factor, meter_volume_standard * highest_likely_factor)
    and concentration_heeded
  concentration_heeded: >
    heeded_with(reported.concentration, concentration,
                concentration / lowest_likely_factor, concentration / highest_likely_factor)
  largest_blank: largest_blank_share * catch.wash_weight
  tau: below_critical(temperature)
  saturation_pressure: water_vapour_pressure(tau)

quantities:
  allowed_leak_rate:
    title: Leak rate that needs no correction
    clause: 8.4.4
    unit: m3/min
    formula: min(0.00057 * m3 / min, 4 / 100 * drawn_volume / sampling_time)
  sampled_volume:
    title: Metered volume, less any leak beyond that
    clause: 12.3 note
    unit: m3
    formula: drawn_volume - excess_leak * sampling_time if given(checks.leak_rate) else drawn_volume
  meter_factor:
    title: Meter factor Y that counts
    clause: 10.3.3
    formula: min(meter.factor, checks.meter_factor_after) if meter_shifted else stated_factor
  saturation_pct:
    title: Moisture of saturated gas
    clause: 12.5 note, Method 4 §12.1.7
    unit: "%"
    formula: min(100 * saturation_pressure / stack_pressure, 100)
    ours: The IAPWS equation for the vapour pressure of water.

notes:
  factor-assumed:
    when: factor_assumed and volume_read
    text: >-
      No meter factor is given, so the results are worked out with 1. A figure fails only if no
      factor from 0.95 to 1.05 would save it.
  blank-capped:
    when: given(catch.blank) and catch.blank > largest_blank
    text: The blank is over 0.001 % of the wash's weight, so only that much is taken off (7.2).
  leak-corrected:
    when: excess_leak > 0
    text: The train leaked more than is allowed, so the volume is corrected for the excess (12.3).
  meter-shifted:
    when: meter_shifted
    text: The meter's factor shifted by over 5 %, so the lower of the two is used (10.3.3).
  saturated:
    when: measured_moisture > saturation_pct
    text: The moisture that was found is more than the gas can hold, so the moisture at saturation is used (12.5).

rules:
  leak-rate:
    title: The train was tight, or the volume is corrected for its leak
    clause: 8.4.4, 12.3
    attestable: true
    label: The leak rate
    value: max(readings(checks.leak_rate))
    unit: m3/min
    max: allowed_leak_rate
    unless: volume_heeded
    excuse: the volume is corrected for the leak, and no reported figure ignores that
    remedy: Send the leak rate found after the run. If it is above the limit, correct the volume for it, or void the run.
    tests:
      - {vary: checks.leak_rate, undecided: [null]}
      # The reported volume is far from any corrected one.
      - set: {reported.meter_volume_standard: 2.000}
        vary: checks.leak_rate
        pass: [0.00057]
        fail: [0.0005701, [0, 0.001]]
        undecided: [null]
      - {set: {reported.concentration: 1.000 g/m3, meter.volume: 0.6}, vary: checks.leak_rate, pass: [0.0004], fail: [0.0004001]}
      - {set: {checks.leak_rate: 0.00257}, vary: reported.meter_volume_standard, pass: [null, 1.052], fail: [1.169]}
      - {sample: no meter factor, set: {checks.leak_rate: 0.00257}, vary: reported.meter_volume_standard, undecided: [1.100], fail: [1.169]}
      # The leak beyond 0.00057 m³/min is a tenth of the volume.
      - {set: {meter: {volume_standard: 1.2}, checks.leak_rate: 0.00257}, vary: reported.meter_volume_standard, pass: [1.080], fail: [1.200]}

  meter-shift:
    title: The meter held its calibration, or the lower factor is used
    clause: 10.3.2, 10.3.3, 16.3
    label: The shift of the meter's factor
    value: meter_shift
    unit: "%"
    max: largest_meter_shift
    unless: qa_too_far() or not qa_stands_in and volume_heeded
    excuse: the factor that gives less volume is used, and no reported figure ignores that
    remedy: Send the meter's factor after the test, or Yqa. If it shifted by more than the limit, calculate with the lower of the two.
    tests:
      - set: {reported.meter_volume_standard: 2.000}
        vary: checks.meter_factor_after
        pass: [0.95, 1.05]
        fail: [0.94999, 1.05001]
        undecided: [null]
      - {set: {checks.meter_factor_after: 0.9}, vary: reported.meter_volume_standard, pass: [null, 1.052], fail: [1.169]}
      - {set: {checks.meter_factor_after: null}, vary: checks.meter_factor_qa, pass: [0.95, 1.05], undecided: [0.94999, 1.05001]}
      - {set: {checks.meter_factor_qa: 1, reported.meter_volume_standard: 1.169}, vary: checks.meter_factor_after, fail: [0.9]}

  blank:
    title: No more is taken off for the blank than the method allows
    clause: 7.2, 12.7
    when: given(catch.blank)
    otherwise: No blank is taken off.
    shown: given(catch.wash_weight) or given(catch.blank) and catch.blank > 5 * mg
    to_confirm: the blank is at most 0.001 % of the weight of the acetone wash
    label: The blank
    value: catch.blank
    unit: mg
    max: largest_blank
    unless: heeded(reported.particulate_mass, particulate_mass) and concentration_heeded
    excuse: only 0.001 % of the wash's weight is taken off, and no reported figure ignores that
    ours: That a blank over 5 mg needs the weight of the wash, which would have to be over 500 g.
    remedy: Send the weight of the wash. Take off no more than 0.001 % of it, and use purer acetone.
    tests:
      - {vary: catch.blank, not_applicable: [null, 5 mg], undecided: [5.001 mg]}
      - {set: {catch.wash_weight: 200 g, reported.particulate_mass: 40.0 mg}, vary: catch.blank, pass: [2 mg], fail: [2.001 mg]}
      - {set: {catch.wash_weight: 200 g, catch.blank: 8 mg}, vary: reported.particulate_mass, pass: [null, 46.0 mg], fail: [40.0 mg]}

  saturation:
    title: The moisture is no more than the gas can hold
    clause: 12.5 note, Method 4 §12.1.7
    label: The moisture that was found
    value: measured_moisture
    unit: "%"
    max: saturation_pct
    unless: >
      heeded(reported.moisture_pct, moisture_pct)
      and (water_weighed or given(reported.moisture_pct)
           or measured_moisture <= saturated_pct(temperature + droplet_allowance, stack_pressure))
      or saved_by_factor(found_by_factor(highest_likely_factor) <= saturation_pct)
    excuse: the moisture at saturation is used, and no reported figure ignores that
    ours: That a moisture which is only stated may be that of saturated gas 5 K warmer.
    remedy: The train caught droplets. Calculate with the moisture of saturated gas.
    tests:
      # Steam tables give 7.385 kPa at 40 °C, which is 7.405 % of 748 mmHg.
      - set: {points.*.temperature: 40, reported.moisture_pct: 9.3}
        vary: water.impinger_gain
        pass: [60.01 ml]
        fail: [60.05 ml]
        undecided: [null]
      - {set: {points.*.temperature: 40}, vary: reported.moisture_pct, pass: [null, 7.4], fail: [9.3]}
      - {vary: points.*.temperature, pass: [127, 500]}
      - {set: {points.*.temperature: 35, water: null}, vary: gas.moisture_pct, pass: [7.40], fail: [7.41]}
      # With a factor of 1.05 the gas holds 1.05 × 70.03 ml.
      - sample: no meter factor
        set: {points.*.temperature: 40, reported.moisture_pct: 9.3}
        vary: water.impinger_gain
        undecided: [63.5 ml]
        fail: [63.6 ml]
