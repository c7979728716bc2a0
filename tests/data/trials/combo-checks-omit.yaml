# The whole wind enters only the check of overturning.
x-expect: {not_checked: sliding}
format: 1
project: {title: combo-checks-omit}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 200 kN}}
  W: {loads: {F: {force_x: 120 kN}}}
analysis: {bearing: vesic}
combinations:
  s: {factors: {G: 1, W: 0.2}}
  gust: {factors: {G: 1, W: 1}, checks: [overturning]}
