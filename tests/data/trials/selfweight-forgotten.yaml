# Dead load takes 0.6, and the pad's own weight does not.
x-expect: {warns: unfactored-weight, fails: uplift}
format: 1
project: {title: selfweight-forgotten}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 50 kN}}
  W: {loads: {F: -150 kN}}
analysis: {bearing: vesic}
combinations:
  s: {factors: {G: 1}}
  gust: {factors: {G: 0.6, W: 0.6}, checks: [bearing]}
