# Soft clay lies 1 m under the base.
x-expect: {fails: bearing}
format: 1
project: {title: weak-deep}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 2 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
      - {name: Clay, soil_type: clay, thickness: 20 m, unit_weight: 19 kN/m3, undrained_modulus: 40 MPa, mv: 0.03 m2/MN, undrained_strength: 15 kPa, friction_angle: 25 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 700 kN}}
analysis: {bearing: vesic}
