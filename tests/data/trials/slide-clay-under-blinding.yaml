# Soft clay lies 0.15 m under the base.
x-expect: {fails: sliding}
format: 1
project: {title: slide-clay-under-blinding}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 1.15 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 40 deg}
      - {name: Clay, soil_type: clay, thickness: 20 m, unit_weight: 19 kN/m3, undrained_modulus: 40 MPa, mv: 0.03 m2/MN, undrained_strength: 14 kPa, friction_angle: 25 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: {force: 60 kN, force_x: 45 kN}}}

