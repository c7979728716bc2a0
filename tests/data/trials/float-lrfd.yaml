# 2790 kN of factored weight stands on 2943 kN of water.
x-expect: {fails: uplift}
format: 1
project: {title: float-lrfd}
soil_profiles:
  BH:
    water_table: 1 m
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 10 m, length: 10 m, depth: 4 m, embedment: 0.5 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 1900 kN}}
analysis: {bearing: vesic}
design: {code: lrfd, resistance_factors: {bearing: 0.45, sliding: 0.8}}
combinations:
  s: {factors: {G: 1}, checks: [settlement]}
  most: {factors: {G: 1.25}, self_weight: 1.25, checks: [bearing]}
  least: {factors: {G: 0.9}, self_weight: 0.9, checks: [bearing]}
