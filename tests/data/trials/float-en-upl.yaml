# 0.9 of 3200 kN stands on 2943 kN of water.
x-expect: {fails: uplift}
format: 1
project: {title: float-en-upl}
soil_profiles:
  BH:
    water_table: 1 m
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 10 m, length: 10 m, depth: 4 m, embedment: 0.5 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 2000 kN}}
design: {code: en1997, approach: DA1, actions: {G: dead}}
combinations: en1990

