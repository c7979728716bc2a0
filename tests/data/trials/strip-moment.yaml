# A strip overturns.
x-expect: {fails: overturning}
format: 1
project: {title: strip-moment}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {shape: strip, width: 1 m, depth: 1 m, thickness: 0.4 m, load_height: 3 m}}
load_cases:
  G: {loads: {F: {force: 50 kN/m, force_x: 9 kN/m}}}

