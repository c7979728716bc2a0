# The clay consolidates, and the tilt grows far past the limit.
x-expect: {fails: tilt, not_checked: tilt}
format: 1
project: {title: tilt-consolidating}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Clay, soil_type: clay, thickness: 20 m, unit_weight: 19 kN/m3, undrained_modulus: 40 MPa, mv: 0.4 m2/MN, undrained_strength: 60 kPa, friction_angle: 25 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: {force: 150 kN, moment_y: 60 kN*m}}}
analysis: {bearing: vesic}
limits: {tilt: 1/500}
