kinds: [orifice_calibration]

rules:
  reported-slope:
    like: reported
    with: {name: slope, what: slope, unit: "", clause: "3.2.9",
           needs: points.1.time, inside: [31.68885, 32.00731], outside: [31.68882, 32.00734]}

  reported-intercept:
    like: reported-intercept
    with: {name: intercept, what: intercept, unit: "", clause: "3.2.9",
           needs: points.1.time, inside: [-0.2047609, 0.1307059], outside: [-0.2047612, 0.1307062]}
