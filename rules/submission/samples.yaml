# A made-up submission, as the rules see it.
samples:
  submission:
    record:
      kind: submission
      records:
        - {id: traverse, kind: traverse, verdict: pass, date: 2026-05-20, start_time: "09:00",
           end_time: "09:50", facility: {source: Boiler}, area: 1 m2, readings: first,
           probe: {id: S-1, cp: 0.832, cp_source: calibration, side: a}}
        - {id: run-1, kind: particulate_run, verdict: pass, date: 2026-05-20, start_time: "10:00",
           end_time: "11:00", facility: {source: Boiler}, area: 1 m2, readings: second,
           probe: {id: S-2}, meter: {serial: M-1, factor: 0.997}}
        - {id: run-2, kind: particulate_run, verdict: pass, date: 2026-05-20, start_time: "11:30",
           end_time: "12:30", facility: {source: Boiler}, area: 1 m2, readings: third,
           probe: {id: S-2}, meter: {serial: M-1, factor: 0.997}}
        - {id: calibration, kind: pitot_calibration, verdict: pass, date: 2026-05-04,
           probe: {id: S-1}, cp_a: 0.8315, cp_b: 0.8405, readings: fourth}
