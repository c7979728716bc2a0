# The wind tilts the pad past its limit.
x-expect: {fails: tilt}
format: 1
project: {title: pressure-asce-wind}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 600 kN}}
  W: {loads: {F: {moment_y: 430 kN*m}}}
analysis: {bearing: vesic}
design: {actions: {G: dead, W: wind}}
combinations: asce7_asd
limits: {bearing_pressure: 250 kPa, tilt: 1/500}
