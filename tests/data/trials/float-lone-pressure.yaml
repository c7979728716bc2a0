# 32 kPa of weight stands on 29 kPa of water, and 20 of them are read as net.
x-expect: {warns: basement-water}
format: 1
project: {title: float-lone-pressure}
soil_profiles:
  BH:
    water_table: 1 m
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 10 m, length: 10 m, depth: 4 m, embedment: 0.5 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 20 kPa}}
analysis: {bearing: vesic}
