# A strip slides along its length.
x-expect: {fails: sliding}
format: 1
project: {title: strip-along}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {shape: strip, width: 1 m, length: 10 m, depth: 1 m, thickness: 0.4 m}}
load_cases:
  G: {loads: {F: {force: 50 kN/m, force_y: 25 kN/m}}}
analysis: {bearing: vesic}
