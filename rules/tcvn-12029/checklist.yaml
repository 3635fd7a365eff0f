rules:
  equipment:
    title: The equipment is built and mounted as the method shows
    clause: 4.1.1, 4.3, 4.4, 4.7.1
    kinds: [traverse]
    manual: >-
      The tube is of metal and carries its number. The temperature sensor is fixed to it, clear
      of metal and of the openings, or its other place is approved. A standard tube has a rounded
      or conical tip and even static holes.

  supporting-methods:
    title: Composition, moisture and references come from the named methods
    clause: 4.6, 5.6, 5.7, 7.3.1, 7.4
    kinds: [traverse]
    manual: >-
      The gas analysis and the moisture follow the companion methods or approved ones. The
      reference thermometer and barometer are of the traceable kinds that the method names.

  tunnel-practice:
    title: The calibration was carried out as the method describes
    clause: 7.1.2.3, 7.1.2.4, 7.1.3, 7.1.4.1
    kinds: [pitot_calibration]
    manual: >-
      The flow was steady; the gauge was level, zeroed and free of leaks; the legs are marked A
      and B; both tubes were aimed into the flow at one point near the centre, with the ports sealed.

  nozzle-sizes:
    title: The assembly was calibrated with each nozzle
    clause: 7.1.4.2
    kinds: [pitot_calibration]
    when: given(probe.assembly) and not either(probe.assembly.interference_free, false)
    otherwise: No nozzle disturbs the tube.
    manual: There is a calibration for each nozzle size that is used with this assembly.
