kinds: [traverse]

templates:
  on-assembly:
    when: given(probe.assembly)
    otherwise: The tube is not fixed to a sampling probe.

rules:
  assembly-interference:
    like: on-assembly
    title: The parts of the assembly do not disturb the tube
    clause: 7.1.1, 7.1.4.1.1, 7.2
    label: The assembly is free of interference, or was calibrated whole
    require: >
      probe.assembly.interference_free
      or probe.type == 's' and probe.cp_source == 'calibration' and probe.assembly.calibrated_assembled
    problem: The assembly is not free of interference, yet its Cp is that of the bare tube
    remedy: Space the parts as the method's figures show, or calibrate the whole assembly.
    tests:
      - expect: not_applicable
      - {vary: probe.assembly.interference_free, pass: [true], fail: [false], undecided: [null]}
      - set: {probe.cp_source: calibration, probe.assembly.interference_free: false}
        vary: probe.assembly.calibrated_assembled
        pass: [true]
        fail: [false]
        undecided: [null]
      - set: {probe.cp_source: calibration, probe.assembly: {interference_free: false, calibrated_assembled: true}}
        vary: probe.type
        fail: [l]

  assembly-impact-plane:
    like: on-assembly
    title: The impact opening is not below the nozzle's entry
    clause: 7.1.1 note
    kinds: [traverse, pitot_calibration]
    require: not probe.assembly.impact_plane_below_nozzle
    problem: The impact opening lies below the nozzle's entry plane
    remedy: Rebuild the assembly with the opening level with the nozzle's entry, or above it.
    tests:
      - {vary: probe.assembly.impact_plane_below_nozzle, pass: [false], fail: [true], undecided: [null]}

  assembly-duct-size:
    like: on-assembly
    title: The duct is large enough for an assembly
    clause: 7.1.5.1.2
    label: The duct's diameter
    value: equivalent_diameter
    unit: cm
    min: min(30.5 * cm, 12 * inch)
    remedy: Measure the velocity with a bare tube, apart from the sampling probe.
    tests:
      - {set: {probe.assembly: {}}, vary: duct.diameters, pass: [12 in], fail: [30.47 cm], undecided: [null]}

  assembly-small-duct:
    like: on-assembly
    title: The assembly's sheath blocks little of the duct
    clause: 7.1.5.1.2
    severity: warning
    label: The duct's diameter
    value: equivalent_diameter
    unit: cm
    above: 91.4
    remedy: In a duct of this size the sheath may lower Cp. Estimate the blockage and allow for it.
    tests:
      - {set: {probe.assembly: {}}, vary: duct.diameters, pass: [91.41 cm], fail: [91.4 cm], undecided: [null]}

  assembly-spacings:
    title: The assembly's spacings had not changed after use
    clause: 7.1.5.2.2
    when: given(probe.assembly.spacings_unchanged)
    otherwise: The record does not say; with an assembly this is on the reviewer's checklist.
    require: probe.assembly.spacings_unchanged
    problem: The spacings had changed
    remedy: Restore the spacings or calibrate the assembly again, and review the Cp that was used.
    tests:
      - {vary: probe.assembly.spacings_unchanged, pass: [true], fail: [false], not_applicable: [null]}

  assembly-remeasured:
    title: The assembly's spacings were measured again
    clause: 7.1.5.2.2
    when: given(probe.assembly) and not given(probe.assembly.spacings_unchanged)
    otherwise: There is no assembly, or the record answers this itself.
    manual: The spacings between tube, nozzle and sensor were measured after use and had not changed.
