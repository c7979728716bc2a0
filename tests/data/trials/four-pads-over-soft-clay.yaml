# Four touching pads act as one of 4 m, which fails on the clay.
x-expect: {fails: group_bearing}
format: 1
project: {title: four-pads-over-soft-clay}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 4 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 36 deg}
      - {name: Clay, soil_type: clay, thickness: 20 m, unit_weight: 19 kN/m3, undrained_modulus: 40 MPa, mv: 0.03 m2/MN, undrained_strength: 18 kPa, friction_angle: 25 deg}
footings:
  A00: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m, x: 0.0 m, y: 0.0 m}
  A01: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m, x: 0.0 m, y: 2.0 m}
  A10: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m, x: 2.0 m, y: 0.0 m}
  A11: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m, x: 2.0 m, y: 2.0 m}

load_cases:
  G: {loads: {A00: 1000 kN, A01: 1000 kN, A10: 1000 kN, A11: 1000 kN}}
analysis: {bearing: vesic}
