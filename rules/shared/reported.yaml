# Templates for the rules on a laboratory's own results.
# `inside` and `outside` are figures just within and just beyond the tolerance for the pack's
# sample, and `needs` is a field without which the quantity cannot be recomputed.

constants:
  usual_share: 0.5 / 100
  narrow_share: 0.1 / 100

functions:
  leeway(figure, slack): last_digit(figure) / 2 + slack
  agrees(figure, recomputed): >
    abs(figure - recomputed) <= leeway(figure, usual_share * abs(recomputed))

templates:
  computable:
    title: The result can be worked out from the readings
    remedy: Send the missing readings, or correct those that make a formula impossible.
    tests:
      - expect: pass
      - {vary: $needs, undecided: [null]}

  reported-within:
    title: The reported $what agrees with the readings
    clause: $clause
    when: given(reported.$name)
    otherwise: No such figure is reported.
    label: The reported $what
    value: reported.$name
    unit: $unit
    min: $name - leeway(reported.$name, $slack)
    max: $name + leeway(reported.$name, $slack)
    ours: The tolerance, half a unit of the last written digit plus $tolerance.
    remedy: >-
      Compare the calculator's inputs and formula with the worked sheet in the report, and
      correct the figure or the reading that was copied wrongly.
    tests:
      - {vary: reported.$name, pass: $inside, fail: $outside, not_applicable: [null]}
      - {set: {$needs: null}, vary: reported.$name, undecided: $inside}

  reported:
    like: reported-within
    with: {slack: usual_share * abs($name), tolerance: 0.5 % of the recomputed value}

  reported-narrowly:
    like: reported-within
    with: {slack: narrow_share * abs($name), tolerance: 0.1 % of the recomputed value}

  reported-temperature:
    like: reported-within
    with:
      slack: narrow_share * abs(temperature + celsius_offset)
      tolerance: 0.1 % of the absolute temperature
