# A small framed building in wind, to Eurocode 7, Design Approach 1.
format: 1

project:
  title: Workshop frame in wind
  number: 26-118
  client: Example Works
  purpose: Stability and settlement of the six pads under a single-storey steel frame.
  assumptions:
    - The loads are characteristic values, at the top of each pad.
    - The soil parameters and the loads are made up for this example.
  status: final
  company: {name: Example Engineers, address: 1 Mill Lane}
  engineer: {name: A. Example, licence: "00000", jurisdiction: Example State}
  revisions:
    - {id: A, date: 2026-05-11, description: First issue, by: AE, checked: BE, approved: CE}

soil_profiles:
  BH1:
    water_table: 2.8 m
    rigid_base: true
    layers:
      - name: Medium dense sand
        soil_type: sand
        thickness: 3.5 m
        unit_weight: 18 kN/m3
        saturated_unit_weight: 20 kN/m3
        modulus: 28 MPa
        poisson: 0.3
        friction_angle: 33 deg
        base_friction_angle: 30 deg
      - name: Stiff clay
        soil_type: clay
        thickness: 6 m
        unit_weight: 19.5 kN/m3
        undrained_strength: 85 kPa
        friction_angle: 25 deg
        undrained_modulus: 35 MPa
        mv: 0.08 m2/MN

footings:
  A1: &end {width: 1.8 m, length: 1.8 m, depth: 1.2 m, thickness: 0.6 m, x: 0 m, y: 0 m}
  A2: &middle {width: 2.2 m, length: 2.2 m, depth: 1.2 m, thickness: 0.6 m, x: 0 m, y: 6 m}
  A3: {<<: *end, y: 12 m}
  B1: {<<: *end, x: 14 m}
  B2: {<<: *middle, x: 14 m}
  B3: {<<: *end, x: 14 m, y: 12 m}

load_cases:
  G:
    description: Frame, roof and walls
    loads:
      A1: &a_end {force: 120 kN, force_x: -9 kN}
      A2: {force: 210 kN, force_x: -16 kN}
      A3: *a_end
      B1: &b_end {force: 120 kN, force_x: 9 kN}
      B2: {force: 210 kN, force_x: 16 kN}
      B3: *b_end
  Q:
    description: Mezzanine
    loads: {A1: 90 kN, A2: 180 kN, A3: 90 kN}
  S:
    description: Snow
    loads: {A1: 20 kN, A2: 40 kN, A3: 20 kN, B1: 20 kN, B2: 40 kN, B3: 20 kN}
  W:
    description: Wind across the frames
    loads:
      A1: &windward {force: -24 kN, force_x: 18 kN, moment_y: 22 kN*m}
      A2: {force: -45 kN, force_x: 34 kN, moment_y: 44 kN*m}
      A3: *windward
      B1: &leeward {force: 24 kN, force_x: 18 kN, moment_y: 22 kN*m}
      B2: {force: 45 kN, force_x: 34 kN, moment_y: 44 kN*m}
      B3: *leeward

design:
  code: en1997
  approach: DA1
  actions:
    G: dead
    Q: live
    S: snow
    W: {type: wind, reversible: true}

combinations: en1990

limits:
  total: 25 mm
  bearing_pressure: 250 kPa
  tilt: 1/300
