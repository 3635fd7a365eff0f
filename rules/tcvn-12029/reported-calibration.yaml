kinds: [pitot_calibration]

rules:
  reported-cp-a:
    like: reported
    with: {name: cp_a, what: Cp of side A, unit: "", clause: "9.4.2",
           needs: side_a.1.dp, inside: [0.8358001, 0.8441999], outside: [0.8357998, 0.8442002]}

  reported-cp-b:
    like: reported
    with: {name: cp_b, what: Cp of side B, unit: "", clause: "9.4.2",
           needs: side_b.1.dp, inside: [0.8377901, 0.8462099], outside: [0.8377898, 0.8462102]}

  reported-deviation-a:
    like: reported-deviation
    with: {name: deviation_a, what: deviation of side A, unit: "", clause: "9.4.4",
           needs: side_a.1.dp, inside: [0.001000001, 0.002999999], outside: [0.000999998, 0.003000002]}

  reported-deviation-b:
    like: reported-deviation
    with: {name: deviation_b, what: deviation of side B, unit: "", clause: "9.4.4",
           needs: side_b.1.dp, inside: [0.000333334, 0.002333332], outside: [0.000333331, 0.002333335]}
