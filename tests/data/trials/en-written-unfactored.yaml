# The loads have no factors. With them, the pad fails.
x-expect: {warns: load-factor}
format: 1
project: {title: en-written-unfactored}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 1000 kN}}
  Q: {loads: {F: 850 kN}}
design: {code: en1997, actions: {G: dead, Q: live}}
combinations:
  s: {factors: {G: 1, Q: 1}}
  a: {factors: {G: 1, Q: 1}, situation: DA1-1}
  b: {factors: {G: 1, Q: 1}, situation: DA1-2}
