# Peat lies 2.5 m under a strip of 0.6 m, and has no strength.
x-expect: {warns: weaker-layer}
format: 1
project: {title: peat-deep-past-4B}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 3.5 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 36 deg}
      - {name: Clay, soil_type: peat, thickness: 2 m, unit_weight: 19 kN/m3, undrained_modulus: 40 MPa, mv: 0.03 m2/MN}
footings: {F: {shape: strip, width: 0.6 m, depth: 1 m, thickness: 0.4 m}}
load_cases:
  G: {loads: {F: 120 kN/m}}
analysis: {bearing: vesic}
