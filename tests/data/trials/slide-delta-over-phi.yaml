# The soil shears before the base slips, at a factor of 1.2.
x-expect: {warns: unusual-value, fails: sliding}
format: 1
project: {title: slide-delta-over-phi}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 28 deg, base_friction_angle: 40 deg}
footings: {F: {width: 3 m, length: 3 m, depth: 1.5 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: {force: 100 kN, force_x: 170 kN}}}
analysis: {bearing: vesic}
