# A round base overturns.
x-expect: {fails: overturning}
format: 1
project: {title: overturn-circle}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {shape: circle, diameter: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: {force: 150 kN, moment_x: 120 kN*m, moment_y: 120 kN*m}}}

