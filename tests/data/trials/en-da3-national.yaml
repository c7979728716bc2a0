# A pad slides under national factors.
x-expect: {fails: sliding}
format: 1
project: {title: en-da3-national}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 200 kN}}
  W: {loads: {F: {force_x: 55 kN}}}
design: {code: en1997, approach: DA3, actions: {G: dead, W: wind}, factors: {gamma_phi: 1.4}}
combinations: en1990

