# One pad on sand over clay: immediate settlement, consolidation, creep and bearing.
format: 1

project:
  title: Pump house pad footing
  number: 26-104
  client: Example Water
  location: Plot 4, Example Road
  purpose: Settlement and bearing capacity of the pad under the pump house column.
  assumptions:
    - The ground is level, and no other load stands within 15 m.
    - The soil parameters are made up for this example.
  status: final
  company: {name: Example Engineers, address: 1 Mill Lane}
  engineer: {name: A. Example, licence: "00000", jurisdiction: Example State}
  revisions:
    - {id: A, date: 2026-03-02, description: First issue, by: AE, checked: BE, approved: CE}

soil_profiles:
  BH1:
    water_table: 2.5 m
    rigid_base: true
    layers:
      - name: Medium dense sand
        soil_type: sand
        thickness: 5.5 m
        unit_weight: 18 kN/m3
        saturated_unit_weight: 20 kN/m3
        modulus: 25 MPa
        poisson: 0.3
        friction_angle: 33 deg
      - name: Firm clay
        soil_type: clay
        thickness: 4 m
        unit_weight: 18.5 kN/m3
        undrained_strength: 45 kPa
        friction_angle: 24 deg
        undrained_modulus: 15 MPa
        compression_index: 0.28
        recompression_index: 0.04
        void_ratio: 0.85
        preconsolidation_margin: 12 kPa
        cv: 2 m2/yr
        drainage: top
        secondary_index: 0.008

footings:
  F1: {width: 2 m, length: 2.5 m, depth: 1.2 m, thickness: 0.5 m}

load_cases:
  dead:
    description: Structure and pumps
    loads: {F1: 650 kN}
  live:
    description: Floor and crane
    loads: {F1: 250 kN}

combinations:
  service: {factors: {dead: 1.0, live: 1.0}}

analysis:
  bearing: vesic
  times: [1 yr, 5 yr, 25 yr]

limits:
  total: 40 mm
