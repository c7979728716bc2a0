# Dead load is only ever taken at 1.35. At 1, the pad slides.
x-expect: {not_checked: sliding}
format: 1
project: {title: en-da2-no-favourable}
soil_profiles:
  BH:
    water_table: none
    rigid_base: true
    layers:
      - {name: Sand, soil_type: sand, thickness: 20 m, unit_weight: 19 kN/m3, modulus: 40 MPa, poisson: 0.3, friction_angle: 32 deg}
footings: {F: {width: 2 m, length: 2 m, depth: 1 m, thickness: 0.5 m}}
load_cases:
  G: {loads: {F: 200 kN}}
  W: {loads: {F: {force_x: 80 kN}}}
design: {code: en1997, approach: DA2, actions: {G: dead, W: wind}}
combinations:
  s: {factors: {G: 1, W: 1}}
  a: {factors: {G: 1.35, W: 1.5}, self_weight: 1.35, situation: DA2}
  e: {factors: {G: 0.9, W: 1.5}, self_weight: 0.9, situation: EQU}
