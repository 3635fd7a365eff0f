# Made-up records for the rules' tests.
samples:
  orifice_calibration:
    record:
      format: 1
      kind: orifice_calibration
      id: sample
      units: {volume: m3, time: min, differential_pressure: Pa, absolute_pressure: Pa, temperature: degC}
      date: 2026-05-20
      orifice: {range: high}
      apparatus: roots
      instruments:
        reference_meter: {error_pct: 0.5}
        gauge: {division: 10}
        barometer: {division: 100}
        thermometer: {division: 0.1}
        timer: {error_pct: 0.001}
      barometric_pressure: 100500
      temperature: 20
      leak_check: {duration: 30 s, moved: false}
      points:
        - {volume_start: 10, volume_end: 11, time: 1.150, meter_dp: 600, orifice_dp: 700}
        - {volume_start: 12, volume_end: 13, time: 1.040, meter_dp: 750, orifice_dp: 850}
        - {volume_start: 14, volume_end: 15, time: 0.945, meter_dp: 900, orifice_dp: 1030}
        - {volume_start: 16, volume_end: 17, time: 0.865, meter_dp: 1100, orifice_dp: 1220}
        - {volume_start: 18, volume_end: 19, time: 0.800, meter_dp: 1300, orifice_dp: 1420}
        - {volume_start: 20, volume_end: 21, time: 0.742, meter_dp: 1500, orifice_dp: 1650, temperature: 21}
        - {volume_start: 22, volume_end: 23, time: 0.690, meter_dp: 1750, orifice_dp: 1890, temperature: 21}
  bell prover:
    sample: orifice_calibration
    set:
      apparatus: bell
      orifice.range: medium
      water_temperature: 19.8
      points.*.volume_start: null
      points.*.volume_end: null
      points.*.temperature: null
      points.*.volume: 90 L
  # At the reference conditions nothing is corrected, and Y is 30 Q + 2 exactly.
  straight line:
    sample: orifice_calibration
    set:
      barometric_pressure: 101325
      temperature: 0
      points.*: {time: 2, meter_dp: 0}
      points.each.volume: [1.6, 1.8, 2.0, 2.2, 2.4, 2.6, 2.8]
      points.each.orifice_dp: [676, 841, 1024, 1225, 1444, 1681, 1936]
