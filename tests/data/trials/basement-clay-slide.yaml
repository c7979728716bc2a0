# 0.4 of the load on the soil is 303 kN, against 400 kN.
x-expect: {fails: sliding}
format: 1
project: {title: basement-clay-slide}
soil_profiles:
  BH:
    water_table: 1 m
    rigid_base: true
    layers:
      - {name: Clay, soil_type: clay, thickness: 20 m, unit_weight: 19 kN/m3, undrained_modulus: 40 MPa, mv: 0.03 m2/MN, undrained_strength: 60 kPa}
footings: {F: {width: 10 m, length: 10 m, depth: 4 m, embedment: 0.5 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: {force: 2500 kN, force_x: 400 kN}}}
analysis: {bearing: vesic}
