# A reportgen project. Change the values, then run:  reportgen build <this file>
# Every value with a dimension carries its unit. Depths run down from the ground surface.
# `reportgen schema` lists every key, and lets an editor complete them.
format: 1

project:
  title: New project
  number: "0001"
  client: Example Client
  purpose: Settlement and bearing capacity of a pad footing under service loads.
  status: draft                     # draft | preliminary | final
  # company: {name: Example Engineers, address: 1 Mill Lane, logo: logo.svg}
  # engineer: {name: A. Example, licence: "00000", jurisdiction: Texas}
  # revisions:                      # oldest first; the last one dates the report
  #   - {id: A, date: 2026-03-02, description: First issue, by: AE, checked: BC}

report:
  units: si                         # si | us
  detail: standard                  # summary | standard | full

soil_profiles:
  BH1:
    water_table: 2.5 m              # a depth, or none
    rigid_base: true                # true only if rock lies under the last layer
    layers:                         # from the top down
      - name: Dense sand
        soil_type: sand
        thickness: 5.5 m
        unit_weight: 18 kN/m3
        saturated_unit_weight: 20 kN/m3
        modulus: 30 MPa
        poisson: 0.3
        friction_angle: 34 deg
      - name: Stiff clay
        soil_type: clay
        thickness: 4 m
        unit_weight: 19 kN/m3
        undrained_strength: 80 kPa
        friction_angle: 26 deg
        undrained_modulus: 25 MPa
        compression_index: 0.2      # or mv, av, compression_ratio or an oedometer curve
        recompression_index: 0.03
        void_ratio: 0.7
        ocr: 2                      # leave out for a normally consolidated clay

footings:                           # or a table:  footings: footings.csv
  F1:
    shape: rectangle                # rectangle | square | circle | strip | wide
    width: 2 m
    length: 2.5 m
    depth: 1.2 m                    # to the underside
    # x: 0 m                        # with positions, footings load each other
    # y: 0 m

load_cases:                         # or a table:  load_cases: reactions.xlsx
  dead:
    loads: {F1: 650 kN}             # a force, or a net pressure such as 150 kPa
  live:
    loads: {F1: 250 kN}

combinations:
  service: {factors: {dead: 1.0, live: 1.0}}

analysis:
  immediate: layered                # or steinbrenner, schmertmann, burland_burbidge, ...
  bearing: vesic                    # none | terzaghi | meyerhof | vesic | en1997

limits:
  total: 25 mm
  bearing_safety_factor: 3
