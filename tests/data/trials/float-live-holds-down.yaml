# The basement floats when it is empty.
x-expect: {not_checked: uplift}
format: 1
project: {title: float-live-holds-down}
soil_profiles:
  BH:
    water_table: 1 m
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 10 m, length: 10 m, depth: 4 m, embedment: 0.5 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 1500 kN}}
  Q: {loads: {F: 1500 kN}}
analysis: {bearing: vesic}
design: {actions: {G: dead, Q: live}}
combinations: {all: {factors: {G: 1, Q: 1}}}
