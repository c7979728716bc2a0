# 132 kN of water and 108 kN of wind lift 198 kN.
x-expect: {fails: uplift}
format: 1
project: {title: float-asce-wind2}
soil_profiles:
  BH:
    water_table: 0 m
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 3 m, length: 3 m, depth: 1.5 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 51 kN}}
  W: {loads: {F: -180 kN}}
analysis: {bearing: vesic}
design: {actions: {G: dead, W: wind}}
combinations: asce7_asd

