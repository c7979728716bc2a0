# Soft silt has only a friction angle.
x-expect: {warns: one-condition}
format: 1
project: {title: silt-drained-only}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Clay, soil_type: silt, thickness: 20 m, unit_weight: 19 kN/m3, undrained_modulus: 40 MPa, mv: 0.03 m2/MN, friction_angle: 28 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 500 kN}}
analysis: {bearing: vesic}
