# Under dead load alone, the factor against sliding is 1.1.
x-expect: {fails: sliding}
format: 1
project: {title: asce-dead-slide}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: {force: 200 kN, force_x: 100 kN}}}
  W: {loads: {F: {force_x: 5 kN}}}
analysis: {bearing: vesic}
design: {actions: {G: dead, W: wind}}
combinations: asce7_asd

