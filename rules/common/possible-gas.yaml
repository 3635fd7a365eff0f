# What the gas is made of.
kinds: [traverse, particulate_run]

constants:
  wettest_unstated: 60  # %, where a density is given and the moisture is not

terms:
  most_water: known_moisture if moisture_stated or components_given else wettest_unstated
  is_warm_flue_gas: gas.co2_pct >= 5 and mean_temperature >= 20 * degC
  moisture_rounding: last_digit(gas.moisture_pct) / 2 if given(gas.moisture_pct) else 0

templates:
  moisture:
    clause: general
    kinds: [traverse]
    only_given: true
    # Above this, water boils even at 150 kPa.
    when: (moisture_stated or components_given) and mean_temperature < 112 * degC
    otherwise: No moisture is given, or the gas is hot enough to hold any amount.
    label: The moisture
    value: known_moisture
    unit: "%"
    problem: The moisture is {value}, but gas at {temperature} is saturated with {saturated} %
    figures:
      temperature: round(mean_temperature, 0.1 * degC)
      saturated: round(saturated_pct(mean_temperature, absolute_pressure), 0.01)
    remedy: >-
      Give the water in percent by volume, not the relative humidity, and check the gas temperature.
      If the train caught droplets, use the moisture of saturated gas.
    tests:
      - expect: not_applicable
      - {sample: round numbers, set: {gas.moisture_pct: 5}, vary: points.1.temperature, pass: [111.99], not_applicable: [112]}

rules:
  molar-mass-possible:
    title: The molar mass is one that a gas can have
    clause: general
    only_given: true
    unit: g/mol
    min: 2
    max: 150
    checks:
      The dry molar mass: {value: readings(gas.dry_molar_mass)}
      The molar mass that gas.normal_density gives: {value: molar_volume * readings(gas.normal_density)}
      The molar mass that gas.density gives: {value: density_molar_mass}
      The density at stack conditions: {value: readings(gas.density), unit: kg/m3, min: 0.005, max: 13}
      The molar mass of gas.components: {value: mixture_molar_mass}
      The molar mass of a component: {when: given(gas.components), value: component_molar_mass, unit: g/mol, min: 2}
      The dry molar mass, beside the O2 and CO2 that it holds,:
        value: gas.dry_molar_mass
        unit: g/mol
        min: 0.32 * gas.o2_pct + 0.44 * gas.co2_pct + 0.02 * (100 - gas.o2_pct - gas.co2_pct)
    ours: The whole rule. It spans hydrogen and sulphur hexafluoride, at any temperature and pressure of a chimney.
    remedy: &check-mass Give a molar mass in g/mol, not kg/mol, and a density in kg/m3. One at 0 °C goes in gas.normal_density, and one at stack conditions in gas.density.
    tests:
      - {vary: gas.dry_molar_mass, pass: &inside [2, 150], fail: &outside [1.999, 150.1, 0.0306], not_applicable: [null]}
      - {vary: gas.normal_density, pass: [0.08929, 6.696], fail: [0.08928, 6.697]}
      - {sample: round numbers, vary: gas.density, pass: [0.08929, 6.696], fail: [0.08928, 6.697]}
      - {vary: gas.density, pass: [0.005, 13], fail: [0.004999, 13.001]}
      - {set: {gas.components.1.volume_pct: 100}, vary: gas.components.1.molar_mass, pass: *inside, fail: *outside}
      - {set: {gas.components.1.molar_mass: 4}, vary: gas.components.1.volume_pct, fail: [49.99]}
      - {vary: gas.components.1.molar_mass, pass: [2, 166], fail: [1.999]}
      - {set: {gas.o2_pct: 10, gas.co2_pct: 10}, vary: gas.dry_molar_mass, pass: [9.2], fail: [9.199]}

  molar-mass-usual:
    title: The molar mass is that of air or flue gas
    clause: general
    severity: warning
    only_given: true
    unit: g/mol
    min: wet_molar_mass_of(26, most_water)
    max: wet_molar_mass_of(34, known_moisture)
    checks:
      The dry molar mass: {value: likely_dry_molar_mass, unit: g/mol, min: 26, max: 34}
      The molar mass that gas.normal_density gives: {value: molar_volume * gas.normal_density}
      The molar mass that gas.density gives: {value: density_molar_mass}
      The molar mass of gas.components: {value: mixture_molar_mass}
    when: o2_and_co2_given or given(gas.dry_molar_mass) or density_stated or components_given
    otherwise: The record gives nothing for this rule to judge.
    ours: The whole rule. Dry air and flue gases have 26 to 34 g/mol.
    remedy: *check-mass
    tests:
      - {vary: gas.dry_molar_mass, pass: &usual [26, 34], fail: &unusual [25.99, 34.01], not_applicable: [null]}
      - {set: {gas.o2_pct: 0}, vary: gas.co2_pct, pass: [37.5], fail: [37.6]}
      # With half of it water, the gas has 22 to 26 g/mol.
      - {set: {gas.moisture_pct: 50}, vary: gas.normal_density, pass: [0.9822, 1.1607], fail: [0.9821, 1.1608]}
      - {sample: round numbers, set: {gas: {moisture_pct: 50}}, vary: gas.density, pass: [0.9822, 1.1607], fail: [0.9821, 1.1608]}
      - {set: {gas.components.1.volume_pct: 100}, vary: gas.components.1.molar_mass, pass: *usual, fail: *unusual}

  molar-mass-method:
    title: The stated molar mass is that of the O2 and CO2, with N2 as the rest
    clause: general
    severity: warning
    only_given: true
    when: not like_air
    label: The dry molar mass
    value: gas.dry_molar_mass
    unit: g/mol
    min: analysed_molar_mass - narrow_leeway(gas.dry_molar_mass, analysed_molar_mass)
    max: analysed_molar_mass + narrow_leeway(gas.dry_molar_mass, analysed_molar_mass)
    ours: The whole rule. The stated molar mass is used, as the rest of the gas may not be N2.
    remedy: Check the molar mass. If another method gave it, say which in the notes; it may need approval.
    tests:
      - set: {gas.o2_pct: 10, gas.co2_pct: 10}
        vary: gas.dry_molar_mass
        pass: [29.97000, 30.03000]
        fail: [29.96999, 30.03001]
        not_applicable: [null]
      - {set: {gas.o2_pct: 20.9, gas.co2_pct: 0, gas.dry_molar_mass: 29.0}, expect: not_applicable}

  moisture-possible:
    like: moisture
    title: The gas can hold the water that is stated
    max: saturated_pct(mean_temperature + droplet_allowance, absolute_pressure) + moisture_rounding
    ours: >-
      The whole rule. It allows saturation at 5 K above the gas, for a thermometer's error and an
      uneven temperature, and half a unit of the last written digit.
    tests:
      # Steam tables give 7.385 kPa at 40 °C, which is 7.289 % of one atmosphere.
      - {sample: round numbers, set: {points.1.temperature: 35}, vary: gas.moisture_pct, pass: [7.286, 7.3], fail: [7.292, 60]}
      - {sample: round numbers, set: {points.1.temperature: 35}, vary: gas.vapour_pressure, pass: [7383], fail: [7388]}
      - sample: round numbers
        set: {points.1.temperature: 35, gas.components.1.molar_mass: 18.015}
        vary: gas.components.1.volume_pct
        pass: [7.286]
        fail: [7.292]

  moisture-saturated:
    like: moisture
    title: The moisture is no more than that of saturated gas
    severity: warning
    max: saturated_pct(mean_temperature, absolute_pressure) + moisture_rounding
    ours: The whole rule.
    tests:
      - {sample: round numbers, set: {points.1.temperature: 40}, vary: gas.moisture_pct, pass: [7.286, 7.3], fail: [7.292]}

  moisture-usual:
    title: The moisture is usual for such a gas
    clause: general
    severity: warning
    only_given: true
    label: The moisture
    value: stated_moisture
    unit: "%"
    max: 60
    checks:
      The moisture of a flue gas:
        {when: is_warm_flue_gas, value: stated_moisture, unit: "%", min: 1}
    ours: The whole rule. Few dryers are wetter, and even coke burnt in dry air leaves about 1 %.
    remedy: Give the moisture in percent by volume, not as a fraction or a relative humidity.
    tests:
      - {vary: gas.moisture_pct, pass: [0, 60], fail: [60.01], not_applicable: [null]}
      - {set: {gas.co2_pct: 5, points.1.temperature: 20}, vary: gas.moisture_pct, pass: [1], fail: [0.9999, 0.135]}
      - {set: {gas.co2_pct: 4.999, points.1.temperature: 20, gas.moisture_pct: 0}, expect: pass}
      - {set: {gas.co2_pct: 5, points.1.temperature: 19.99, gas.moisture_pct: 0}, expect: pass}

  combustion-gas:
    title: Some fuel or limestone leaves this O2 beside this CO2
    clause: general
    severity: warning
    only_given: true
    label: The O2
    value: gas.o2_pct
    unit: "%"
    max: 21.5 - either(gas.co2_pct, 0) / 2
    problem: The O2 is {value}, but beside {co2} % of CO2 the air leaves {limit}
    figures: {co2: "either(gas.co2_pct, 0)"}
    checks:
      The sum of O2 and CO2: {value: gas.o2_pct + gas.co2_pct, unit: "%", min: 1}
    ours: >-
      The whole rule. Carbon gives one volume of CO2 for each of O2 that it takes from the air,
      and a lime kiln two. The analyser is allowed 0.6 %. A sum under 1 % is likely a fraction.
    remedy: Check both readings of the analyser, unless the process uses pure oxygen or gives off CO2.
    tests:
      - {vary: gas.o2_pct, pass: [21.5], fail: [21.51], not_applicable: [null]}
      - {set: {gas.co2_pct: 20}, vary: gas.o2_pct, pass: [11.5], fail: [11.51]}
      - {set: {gas.co2_pct: 0.141}, vary: gas.o2_pct, pass: [0.859], fail: [0.8589]}
