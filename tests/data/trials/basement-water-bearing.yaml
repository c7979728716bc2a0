# The soil carries 403 kN, at 1.29 m from the centre.
x-expect: {fails: bearing}
format: 1
project: {title: basement-water-bearing}
soil_profiles:
  BH:
    water_table: 1 m
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 27.5 deg}
footings: {F: {width: 4 m, length: 4 m, depth: 5 m, embedment: 0.6 m, thickness: 0.6 m}}
load_cases:
  G: {loads: {F: {force: 800 kN, moment_y: 520 kN*m}}}
analysis: {bearing: vesic}
