kinds: [traverse]

rules:
  reported-velocity-systematic-pct:
    like: reported
    with: {name: velocity_systematic_pct, what: systematic error of the velocity, unit: "%", clause: "9.6, Е.2",
           needs: probe.error_pct, inside: [1.256960, 1.269590], outside: [1.256957, 1.269593]}

  reported-velocity-error-pct:
    like: reported
    with: {name: velocity_error_pct, what: total error of the velocity, unit: "%", clause: "9.6, Е.3",
           needs: probe.error_pct, inside: [3.610586, 3.646871], outside: [3.610583, 3.646874]}

  reported-velocity-uncertainty-pct:
    like: reported
    with: {name: velocity_uncertainty_pct, what: uncertainty of the velocity, unit: "%", clause: "9.7, Ж.4",
           needs: probe.error_pct, inside: [3.761751, 3.799555], outside: [3.761748, 3.799558]}

  reported-flow-actual-systematic-pct:
    like: reported
    with: {name: flow_actual_systematic_pct, what: systematic error of the flow, unit: "%", clause: "9.6, Е.2",
           needs: probe.error_pct, inside: [1.386981, 1.400918], outside: [1.386978, 1.400921]}

  reported-flow-actual-error-pct:
    like: reported
    with: {name: flow_actual_error_pct, what: total error of the flow, unit: "%", clause: "9.6, Е.3",
           needs: probe.error_pct, inside: [3.677196, 3.714151], outside: [3.677193, 3.714154]}

  reported-flow-actual-uncertainty-pct:
    like: reported
    with: {name: flow_actual_uncertainty_pct, what: uncertainty of the flow, unit: "%", clause: "9.7, Ж.4",
           needs: probe.error_pct, inside: [3.783335, 3.821357], outside: [3.783332, 3.821360]}

  reported-flow-normal-systematic-pct:
    like: reported
    with: {name: flow_normal_systematic_pct, what: systematic error of the normal flow, unit: "%", clause: "9.6, Е.2",
           needs: probe.error_pct, inside: [1.550156, 1.565734], outside: [1.550153, 1.565737]}

  reported-flow-normal-error-pct:
    like: reported
    with: {name: flow_normal_error_pct, what: total error of the normal flow, unit: "%", clause: "9.6, Е.3",
           needs: probe.error_pct, inside: [3.964066, 4.003903], outside: [3.964063, 4.003906]}

  reported-flow-normal-uncertainty-pct:
    like: reported
    with: {name: flow_normal_uncertainty_pct, what: uncertainty of the normal flow, unit: "%", clause: "9.7, Ж.4",
           needs: probe.error_pct, inside: [4.024574, 4.065020], outside: [4.024571, 4.065023]}
