id: agency
title: Agency limits
version: "1"
extends: dstu-8725
overrides:
  velocity-ratio:
    max: 2.5
    tests:
      - {set: {points.*.dp: 20}, vary: points.2.dp, pass: [125], fail: [125.01, 0]}
      - {set: {points.*.dp: 0.002}, vary: points.2.dp, pass: [0.001]}
      - {sample: anemometer, set: {points.*.velocity: 0.003}, vary: points.2.velocity, pass: [0.006], fail: [0]}
