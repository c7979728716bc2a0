# Upper bounds on the collapse pressure of rough rigid footings, by finite-element limit analysis.
# Written by `python -m scripts.layered_bounds`; tests/support/limit_analysis.py has the method.
# Most are thought to be within 2 % of the exact value, and within 5 % in dense sand or a thin seam.
#
# bound         The net vertical collapse load over the whole area of the base, kPa, rounded up.
# width, depth  The width or diameter, and the depth of the base, m.
# inclination   H/V of the net load, at the base. The soil beside the footing resists H too.
# eccentricity  e/B of the net load. H points towards the nearer edge if both have one sign.
# layers        From the surface down: thickness in m (the last has none), effective unit_weight in
#               kN/m3, friction in degrees, cohesion (su) in kPa at the layer's top, and its
#               gradient with depth in kPa/m. A strength that is left out is zero.
# water_depth   Where given, the depth of the water table, m. It is already in the unit weights:
#               below it they are buoyant, and the saturated weight is 9.81 kN/m3 more.
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 139.0,
   layers: [{thickness: 0.6, unit_weight: 18, friction: 30}, {unit_weight: 18, cohesion: 25}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 161.9,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 30}, {unit_weight: 18, cohesion: 25}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 209.9,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 30}, {unit_weight: 18, cohesion: 25}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 358.2,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 30}, {unit_weight: 18, cohesion: 25}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 391.0,
   layers: [{thickness: 4.5, unit_weight: 18, friction: 30}, {unit_weight: 18, cohesion: 25}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 52.6,
   layers: [{thickness: 0.6, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 8}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 81.7,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 8}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 130.7,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 8}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 260.3,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 8}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 618.4,
   layers: [{thickness: 4.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 8}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 232.3,
   layers: [{thickness: 0.6, unit_weight: 18, friction: 42}, {unit_weight: 18, cohesion: 40}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 307.1,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 42}, {unit_weight: 18, cohesion: 40}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 432.2,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 42}, {unit_weight: 18, cohesion: 40}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 770.2,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 42}, {unit_weight: 18, cohesion: 40}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1702.5,
   layers: [{thickness: 4.5, unit_weight: 18, friction: 42}, {unit_weight: 18, cohesion: 40}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 466.4,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 80}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 691.5,
   layers: [{thickness: 2.0, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 80}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 156.1,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 42}, {unit_weight: 18, cohesion: 8}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1151.7,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 42}, {unit_weight: 18, cohesion: 80}]}
- {family: sand over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 208.7,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 30}, {unit_weight: 18, cohesion: 8}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 125.9,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 24}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 130.6,
   layers: [{thickness: 1.0, unit_weight: 18, cohesion: 24}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 147.3,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 40}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 183.9,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 40}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 226.2,
   layers: [{thickness: 2.0, unit_weight: 18, cohesion: 40}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 195.6,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 100}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 309.6,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 100}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 454.9,
   layers: [{thickness: 2.0, unit_weight: 18, cohesion: 100}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 259.4,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 200}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 476.5,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 200}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 765.3,
   layers: [{thickness: 2.0, unit_weight: 18, cohesion: 200}, {unit_weight: 18, cohesion: 20}]}
- {family: clay over clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1125.1,
   layers: [{thickness: 3.5, unit_weight: 18, cohesion: 200}, {unit_weight: 18, cohesion: 20}]}
- {family: sand over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 648.5,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 42}, {unit_weight: 18, friction: 30}]}
- {family: sand over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 952.5,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 42}, {unit_weight: 18, friction: 30}]}
- {family: sand over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1733.7,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 42}, {unit_weight: 18, friction: 30}]}
- {family: sand over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 682.2,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 38}, {unit_weight: 18, friction: 32}]}
- {family: sand over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 869.9,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 38}, {unit_weight: 18, friction: 32}]}
- {family: sand over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1253.9,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 38}, {unit_weight: 18, friction: 32}]}
- {family: clay over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 520.1,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 100}, {unit_weight: 18, friction: 28}]}
- {family: clay over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 576.2,
   layers: [{thickness: 1.5, unit_weight: 18, cohesion: 100}, {unit_weight: 18, friction: 28}]}
- {family: clay over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 766.6,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 200}, {unit_weight: 18, friction: 28}]}
- {family: clay over sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1065.6,
   layers: [{thickness: 1.5, unit_weight: 18, cohesion: 200}, {unit_weight: 18, friction: 28}]}
- {family: weak over strong, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 178.5,
   layers: [{thickness: 0.7, unit_weight: 18, cohesion: 20}, {unit_weight: 18, cohesion: 100}]}
- {family: weak over strong, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 178.6,
   layers: [{thickness: 0.7, unit_weight: 18, cohesion: 20}, {unit_weight: 18, friction: 38}]}
- {family: weak over strong, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1282.1,
   layers: [{thickness: 0.7, unit_weight: 18, friction: 30}, {unit_weight: 18, friction: 40}]}
- {family: weak over strong, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 124.7,
   layers: [{thickness: 1.1, unit_weight: 18, cohesion: 20}, {unit_weight: 18, cohesion: 100}]}
- {family: weak over strong, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 124.6,
   layers: [{thickness: 1.1, unit_weight: 18, cohesion: 20}, {unit_weight: 18, friction: 38}]}
- {family: weak over strong, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 567.2,
   layers: [{thickness: 1.1, unit_weight: 18, friction: 30}, {unit_weight: 18, friction: 40}]}
- {family: soft seam, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 243.7,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 38}, {thickness: 0.1, unit_weight: 18, cohesion: 15}, {unit_weight: 18, friction: 38}]}
- {family: soft seam, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 435.7,
   layers: [{thickness: 1.0, unit_weight: 18, cohesion: 100}, {thickness: 0.1, unit_weight: 18, cohesion: 15}, {unit_weight: 18, cohesion: 100}]}
- {family: soft seam, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 145.7,
   layers: [{thickness: 1.0, unit_weight: 18, friction: 38}, {thickness: 0.4, unit_weight: 18, cohesion: 15}, {unit_weight: 18, friction: 38}]}
- {family: soft seam, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 283.5,
   layers: [{thickness: 1.0, unit_weight: 18, cohesion: 100}, {thickness: 0.4, unit_weight: 18, cohesion: 15}, {unit_weight: 18, cohesion: 100}]}
- {family: soft seam, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 415.3,
   layers: [{thickness: 2.0, unit_weight: 18, friction: 38}, {thickness: 0.2, unit_weight: 18, cohesion: 15}, {unit_weight: 18, friction: 38}]}
- {family: soft seam, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 525.0,
   layers: [{thickness: 2.0, unit_weight: 18, cohesion: 100}, {thickness: 0.2, unit_weight: 18, cohesion: 15}, {unit_weight: 18, cohesion: 100}]}
- {family: strong bed, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 136.7,
   layers: [{thickness: 0.8, unit_weight: 18, cohesion: 25}, {thickness: 0.3, unit_weight: 18, friction: 40}, {unit_weight: 18, cohesion: 15}]}
- {family: strong bed, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 175.5,
   layers: [{thickness: 0.8, unit_weight: 18, cohesion: 25}, {thickness: 0.3, unit_weight: 18, cohesion: 150}, {unit_weight: 18, cohesion: 15}]}
- {family: strong bed, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 190.3,
   layers: [{thickness: 0.8, unit_weight: 18, cohesion: 25}, {thickness: 1, unit_weight: 18, friction: 40}, {unit_weight: 18, cohesion: 15}]}
- {family: strong bed, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 190.3,
   layers: [{thickness: 0.8, unit_weight: 18, cohesion: 25}, {thickness: 1, unit_weight: 18, cohesion: 150}, {unit_weight: 18, cohesion: 15}]}
- {family: several layers, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 204.6,
   layers: [{thickness: 1, unit_weight: 18, friction: 38}, {thickness: 0.5, unit_weight: 18, cohesion: 50}, {unit_weight: 18, cohesion: 15}]}
- {family: several layers, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 249.1,
   layers: [{thickness: 1, unit_weight: 18, friction: 40}, {thickness: 0.75, unit_weight: 18, friction: 30}, {unit_weight: 18, cohesion: 20}]}
- {family: several layers, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 328.6,
   layers: [{thickness: 1, unit_weight: 18, cohesion: 120}, {thickness: 0.5, unit_weight: 18, cohesion: 60}, {thickness: 0.5, unit_weight: 18, cohesion: 30}, {unit_weight: 18, cohesion: 15}]}
- {family: several layers, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 217.5,
   layers: [{thickness: 1, unit_weight: 18, friction: 36}, {thickness: 0.5, unit_weight: 18, cohesion: 40}, {thickness: 0.5, unit_weight: 18, friction: 40}, {unit_weight: 18, cohesion: 10}]}
- {family: su falling, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 173.1,
   layers: [{thickness: 1, unit_weight: 18, cohesion: 100, gradient: -80}, {unit_weight: 18, cohesion: 20}]}
- {family: su falling, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 282.1,
   layers: [{thickness: 2, unit_weight: 18, cohesion: 100, gradient: -40}, {unit_weight: 18, cohesion: 20}]}
- {family: su falling, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 440.5,
   layers: [{thickness: 4, unit_weight: 18, cohesion: 100, gradient: -20}, {unit_weight: 18, cohesion: 20}]}
- {family: su rising, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 70.8,
   layers: [{unit_weight: 18, cohesion: 10, gradient: 2}]}
- {family: su rising, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 161.0,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 10, gradient: 2}]}
- {family: su rising, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 109.4,
   layers: [{unit_weight: 18, cohesion: 10, gradient: 10}]}
- {family: su rising, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 189.1,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 10, gradient: 10}]}
- {family: su rising, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 159.8,
   layers: [{thickness: 1, unit_weight: 18, cohesion: 60}, {unit_weight: 18, cohesion: 10, gradient: 5}]}
- {family: depth, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0, bound: 162.3,
   layers: [{thickness: 1, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: depth, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0, bound: 253.2,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: depth, shape: strip, width: 1, depth: 1, inclination: 0, eccentricity: 0, bound: 275.6,
   layers: [{thickness: 2, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: depth, shape: strip, width: 1, depth: 1, inclination: 0, eccentricity: 0, bound: 279.0,
   layers: [{thickness: 1.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: depth, shape: strip, width: 1, depth: 2, inclination: 0, eccentricity: 0, bound: 361.7,
   layers: [{thickness: 3, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: depth, shape: strip, width: 1, depth: 2, inclination: 0, eccentricity: 0, bound: 288.5,
   layers: [{thickness: 2.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: wide, shape: strip, width: 3, depth: 0.5, inclination: 0, eccentricity: 0, bound: 235.5,
   layers: [{thickness: 2.0, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 30}]}
- {family: wide, shape: strip, width: 3, depth: 0.5, inclination: 0, eccentricity: 0, bound: 216.4,
   layers: [{thickness: 2.0, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: wide, shape: strip, width: 3, depth: 0.5, inclination: 0, eccentricity: 0, bound: 551.4,
   layers: [{thickness: 5.0, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 30}]}
- {family: wide, shape: strip, width: 3, depth: 0.5, inclination: 0, eccentricity: 0, bound: 377.8,
   layers: [{thickness: 5.0, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: water, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, water_depth: 0.5, bound: 209.3,
   layers: [{thickness: 0.5, unit_weight: 18, friction: 36}, {thickness: 1, unit_weight: 10.19, friction: 36}, {unit_weight: 10.19, cohesion: 20}]}
- {family: water, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, water_depth: 0.5, bound: 356.6,
   layers: [{thickness: 0.5, unit_weight: 18, friction: 36}, {thickness: 2, unit_weight: 10.19, friction: 36}, {unit_weight: 10.19, cohesion: 20}]}
- {family: water, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, water_depth: 0, bound: 184.9,
   layers: [{thickness: 1.5, unit_weight: 10.19, friction: 36}, {unit_weight: 10.19, cohesion: 20}]}
- {family: water, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, water_depth: 0, bound: 485.0,
   layers: [{thickness: 1.5, unit_weight: 10.19, friction: 40}, {unit_weight: 10.19, friction: 30}]}
- {family: uniform clay, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0, bound: 258.0,
   layers: [{unit_weight: 18, cohesion: 50}]}
- {family: uniform sand, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0, bound: 266.2,
   layers: [{unit_weight: 18, friction: 34}]}
- {family: uniform clay, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 295.9,
   layers: [{unit_weight: 18, cohesion: 50}]}
- {family: uniform sand, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 686.8,
   layers: [{unit_weight: 18, friction: 34}]}
- {family: uniform clay, shape: strip, width: 1, depth: 1, inclination: 0, eccentricity: 0, bound: 320.8,
   layers: [{unit_weight: 18, cohesion: 50}]}
- {family: uniform sand, shape: strip, width: 1, depth: 1, inclination: 0, eccentricity: 0, bound: 1061.5,
   layers: [{unit_weight: 18, friction: 34}]}
- {family: uniform clay, shape: strip, width: 1, depth: 2.5, inclination: 0, eccentricity: 0, bound: 365.4,
   layers: [{unit_weight: 18, cohesion: 50}]}
- {family: uniform sand, shape: strip, width: 1, depth: 2.5, inclination: 0, eccentricity: 0, bound: 2308.1,
   layers: [{unit_weight: 18, friction: 34}]}
- {family: weak cover, shape: strip, width: 1, depth: 1, inclination: 0, eccentricity: 0, bound: 273.1,
   layers: [{thickness: 1, unit_weight: 12, cohesion: 8}, {unit_weight: 18, cohesion: 50}]}
- {family: weak cover, shape: strip, width: 1, depth: 1, inclination: 0, eccentricity: 0, bound: 855.5,
   layers: [{thickness: 1, unit_weight: 12, cohesion: 8}, {unit_weight: 18, friction: 34}]}
- {family: sand cover, shape: strip, width: 1, depth: 1, inclination: 0, eccentricity: 0, bound: 276.1,
   layers: [{thickness: 1, unit_weight: 18, friction: 32}, {unit_weight: 18, cohesion: 50}]}
- {family: weak cover, shape: strip, width: 1, depth: 2.5, inclination: 0, eccentricity: 0, bound: 282.7,
   layers: [{thickness: 2.5, unit_weight: 12, cohesion: 8}, {unit_weight: 18, cohesion: 50}]}
- {family: weak cover, shape: strip, width: 1, depth: 2.5, inclination: 0, eccentricity: 0, bound: 1549.7,
   layers: [{thickness: 2.5, unit_weight: 12, cohesion: 8}, {unit_weight: 18, friction: 34}]}
- {family: sand cover, shape: strip, width: 1, depth: 2.5, inclination: 0, eccentricity: 0, bound: 321.6,
   layers: [{thickness: 2.5, unit_weight: 18, friction: 32}, {unit_weight: 18, cohesion: 50}]}
- {family: inclined, shape: strip, width: 1, depth: 0, inclination: 0.1, eccentricity: 0, bound: 150.0,
   layers: [{thickness: 1, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0, inclination: 0.25, eccentricity: 0, bound: 123.9,
   layers: [{thickness: 1, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0, inclination: 0.4, eccentricity: 0, bound: 76.0,
   layers: [{thickness: 1, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0.1, bound: 145.8,
   layers: [{thickness: 1, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0.25, bound: 97.5,
   layers: [{thickness: 1, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0, inclination: 0.1, eccentricity: 0, bound: 248.7,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0, inclination: 0.25, eccentricity: 0, bound: 237.4,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0, inclination: 0.4, eccentricity: 0, bound: 200.4,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0.1, bound: 231.9,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0, inclination: 0, eccentricity: 0.25, bound: 193.8,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0.5, inclination: 0.1, eccentricity: 0, bound: 216.1,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0.5, inclination: 0.25, eccentricity: 0, bound: 191.0,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0.5, inclination: 0.4, eccentricity: 0, bound: 165.9,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0.1, bound: 214.6,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0.25, bound: 184.8,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined and eccentric, shape: strip, width: 1, depth: 0.5, inclination: 0.2, eccentricity: 0.15, bound: 191.3,
   layers: [{thickness: 1.5, unit_weight: 18, friction: 36}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0.5, inclination: 0.1, eccentricity: 0, bound: 270.0,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0.5, inclination: 0.25, eccentricity: 0, bound: 263.2,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined, shape: strip, width: 1, depth: 0.5, inclination: 0.4, eccentricity: 0, bound: 254.5,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0.1, bound: 265.1,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: eccentric, shape: strip, width: 1, depth: 0.5, inclination: 0, eccentricity: 0.25, bound: 230.3,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: inclined and eccentric, shape: strip, width: 1, depth: 0.5, inclination: 0.2, eccentricity: 0.15, bound: 263.3,
   layers: [{thickness: 1.25, unit_weight: 18, cohesion: 80}, {unit_weight: 18, cohesion: 20}]}
- {family: 'circle, sand over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 254.3,
   layers: [{thickness: 0.75, unit_weight: 18, friction: 32}, {unit_weight: 18, cohesion: 30}]}
- {family: 'circle, sand over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 468.3,
   layers: [{thickness: 1.25, unit_weight: 18, friction: 32}, {unit_weight: 18, cohesion: 30}]}
- {family: 'circle, sand over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 978.2,
   layers: [{thickness: 2.0, unit_weight: 18, friction: 32}, {unit_weight: 18, cohesion: 30}]}
- {family: 'circle, sand over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 186.4,
   layers: [{thickness: 0.75, unit_weight: 18, friction: 38}, {unit_weight: 18, cohesion: 15}]}
- {family: 'circle, sand over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 477.2,
   layers: [{thickness: 1.25, unit_weight: 18, friction: 38}, {unit_weight: 18, cohesion: 15}]}
- {family: 'circle, sand over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 1289.2,
   layers: [{thickness: 2.0, unit_weight: 18, friction: 38}, {unit_weight: 18, cohesion: 15}]}
- {family: 'circle, clay over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 227.4,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 40}, {unit_weight: 18, cohesion: 20}]}
- {family: 'circle, clay over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 272.1,
   layers: [{thickness: 1.0, unit_weight: 18, cohesion: 40}, {unit_weight: 18, cohesion: 20}]}
- {family: 'circle, clay over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 322.7,
   layers: [{thickness: 1.5, unit_weight: 18, cohesion: 40}, {unit_weight: 18, cohesion: 20}]}
- {family: 'circle, clay over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 325.0,
   layers: [{thickness: 0.75, unit_weight: 18, cohesion: 100}, {unit_weight: 18, cohesion: 20}]}
- {family: 'circle, clay over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 441.1,
   layers: [{thickness: 1.0, unit_weight: 18, cohesion: 100}, {unit_weight: 18, cohesion: 20}]}
- {family: 'circle, clay over clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 660.6,
   layers: [{thickness: 1.5, unit_weight: 18, cohesion: 100}, {unit_weight: 18, cohesion: 20}]}
- {family: 'circle, uniform clay', shape: circle, width: 1, depth: 0, inclination: 0, eccentricity: 0, bound: 303.8,
   layers: [{unit_weight: 18, cohesion: 50}]}
- {family: 'circle, uniform clay', shape: circle, width: 1, depth: 0.5, inclination: 0, eccentricity: 0, bound: 403.4,
   layers: [{unit_weight: 18, cohesion: 50}]}
- {family: 'circle, uniform clay', shape: circle, width: 1, depth: 2.5, inclination: 0, eccentricity: 0, bound: 564.9,
   layers: [{unit_weight: 18, cohesion: 50}]}
