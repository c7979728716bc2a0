"""The inputs as they were understood: soil, footings and loads, with a section and a plan."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.calc import kinds
from reportgen.calc.entries import Column, Entry, Note, Table
from reportgen.calc.kinds import LENGTH, MODULUS, PERCENT, RATIO, SETTLEMENT, STRESS, Kind, System
from reportgen.calc.prose import symbol
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Sheet
from reportgen.geotech.ground import overburden
from reportgen.model.project import PlacedFooting, Project
from reportgen.model.soil import Profile
from reportgen.model.structure import Load
from reportgen.report.chapters.settings import overrides
from reportgen.report.document import Block, Figure, Section, table, words
from reportgen.report.figures.section import draw_section
from reportgen.report.figures.site_plan import draw_plan
from reportgen.report.wording import as_understood, digits, shape_of
from reportgen.site.site import Site

_COLUMNS_AT_ONCE = 5
_PARAMETERS: dict[str, tuple[str, str, Kind]] = {
    "soil_type": ("Soil", "", RATIO),
    "thickness": ("Thickness", "", LENGTH),
    "bottom": ("Depth of the bottom", "", LENGTH),
    "unit_weight": ("Unit weight", "gamma", kinds.UNIT_WEIGHT),
    "saturated_unit_weight": ("Saturated unit weight", "gamma_sat", kinds.UNIT_WEIGHT),
    "modulus": ("Modulus", "E", MODULUS),
    "poisson": ("Poisson's ratio", "mu", RATIO),
    "undrained_modulus": ("Undrained modulus", "", MODULUS),
    "cone_resistance": ("Cone resistance", "q_c", MODULUS),
    "spt_n": ("Blow count", "N_60", RATIO),
    "compressibility": ("Compressibility", "C", RATIO),
    "compression_index": ("Compression index", "C_c", RATIO),
    "recompression_index": ("Recompression index", "C_r", RATIO),
    "compression_ratio": ("Compression ratio", "CR", RATIO),
    "recompression_ratio": ("Recompression ratio", "RR", RATIO),
    "mv": ("Volume compressibility", "m_v", kinds.COMPRESSIBILITY),
    "av": ("Coefficient of compressibility", "a_v", kinds.COMPRESSIBILITY),
    "void_ratio": ("Void ratio", "e_0", RATIO),
    "liquid_limit": ("Liquid limit", "LL", PERCENT),
    "water_content": ("Water content", "w_n", PERCENT),
    "specific_gravity": ("Specific gravity", "G_s", RATIO),
    "saturation": ("Saturation", "S_r", PERCENT),
    "preconsolidation_pressure": ("Preconsolidation pressure", "sigma'_pk", STRESS),
    "ocr": ("Overconsolidation ratio", "OCR", RATIO),
    "preconsolidation_margin": ("Preconsolidation margin", "Delta_sigma_p", STRESS),
    "cv": ("Coefficient of consolidation", "c_v", kinds.DIFFUSIVITY),
    "permeability": ("Permeability", "k", kinds.VELOCITY),
    "drainage": ("Drained faces", "", RATIO),
    "secondary_index": ("Secondary index", "C_alpha", RATIO),
    "secondary_ratio": ("Secondary ratio", "C_alpha_epsilon", RATIO),
    "end_of_primary": ("End of primary", "t_p", kinds.TIME),
    "friction_angle": ("Friction angle", "phi", kinds.ANGLE),
    "cohesion": ("Cohesion", "c", STRESS),
    "undrained_strength": ("Undrained strength", "c", STRESS),
    "unconfined_strength": ("Unconfined strength", "q_u", STRESS),
}


def inputs(site: Site) -> Section:
    project = site.project
    parts = [
        Section(f"Soil profile {name}", list(_profile(site, name))) for name in project.profiles
    ]
    parts += [Section("Footings", list(_footings(site))), Section("Loads", list(_loads(project)))]
    return Section("Inputs", parts=parts)


def _chunks(count: int) -> list[slice]:
    """Columns in even groups that each fit across a sheet."""
    groups = np.array_split(np.arange(count), -(-count // _COLUMNS_AT_ONCE))
    return [slice(group[0], group[-1] + 1) for group in groups]


def _profile(site: Site, name: str) -> Iterator[Block]:
    project, system = site.project, site.project.report.units
    profile = project.profiles[name]
    water = as_understood(profile.water_table, LENGTH, system, with_unit=True)
    base = "Rock lies under the last layer." if profile.rigid_base else "No rigid base is assumed."
    yield Note(
        f"{f'The water table is at {water}.' if water else 'There is no water table.'} {base}"
    )
    for chunk in _chunks(len(profile.layers)):
        yield _layer_table(name, profile, chunk, system)
    for layer in (layer for layer in profile.layers if layer.oedometer):
        yield _readings(
            f"Oedometer curve of {layer.name}", layer.oedometer, "Void ratio", RATIO, system
        )
    if test := profile.plate_test:
        caption = (
            f"Plate load test on {test.soil}, {as_understood(test.width, LENGTH, system, True)}"
            " wide"
        )
        yield _readings(caption, test.readings, "Settlement", SETTLEMENT, system)
    on_it = [index for index, placed in enumerate(project.footings) if placed.profile == name]
    if not on_it:
        yield Note("No footing stands on this profile.")
        return
    worst = np.nan_to_num(site.settlement.results.total[on_it]).max(axis=1).argmax()
    placed = project.footings[on_it[worst]]
    yield Figure(
        f"Section through {name} and {placed.name}, to scale",
        draw_section(site.ground(placed), placed, system),
    )
    grounds = dict.fromkeys(site.ground(project.footings[index]) for index in on_it)
    for ground in grounds if project.report.detail != "summary" else ():
        entries: list[Entry] = []
        ground.write_strata(Sheet(overburden.BOOK, system, entries))
        yield from entries


def _layer_table(name: str, profile: Profile, chunk: slice, system: System) -> Table:
    layers, rows = profile.layers[chunk], []
    for key, (title, letter, kind) in _PARAMETERS.items():
        values = [getattr(layer, key) if layer.gave(key) else None for layer in layers]
        cells = [
            (
                as_understood(value, kind, system)
                if isinstance(value, Quantity)
                else (value or "").replace("_", " ")
            )
            for value in values
        ]
        if key == "bottom":
            cells = [
                cell or digits(depth, kind, system)
                for cell, depth in zip(cells, profile.bottoms()[chunk], strict=True)
            ]
        if any(cells):
            rows.append((title, letter and symbol(letter), kind.unit(system).label, *cells))
    columns = words("Parameter"), words(""), words("Unit"), *(words(layer.name) for layer in layers)
    return Table(f"Layers of {name}", columns, tuple(rows))


def _readings(
    caption: str, pairs: Sequence[tuple[Quantity, Quantity]], what: str, kind: Kind, system: System
) -> Table:
    columns = Column("Pressure", STRESS.unit(system).label), Column(what, kind.unit(system).label)
    return table(
        caption,
        columns,
        [
            (as_understood(stress, STRESS, system), as_understood(value, kind, system))
            for stress, value in pairs
        ],
    )


def _footings(site: Site) -> Iterator[Block]:
    project, system = site.project, site.project.report.units
    lengths = {"width": "Width", "length": "Length", "diameter": "Diameter", "depth": "Depth"}
    lengths |= {"embedment": "Embedment", "thickness": "Thickness", "x": "x", "y": "y"}
    columns = [
        words("Footing"),
        words("Type"),
        *(Column(title, LENGTH.unit(system).label) for title in lengths.values()),
    ]
    rows = [
        (
            placed.name,
            _type_of(placed),
            *(as_understood(getattr(placed.footing, key), LENGTH, system) for key in lengths),
            as_understood(placed.footing.rotation, kinds.ANGLE, system)
            * placed.footing.gave("rotation"),
            placed.profile * (len(project.profiles) > 1),
        )
        for placed in project.footings
    ]
    yield table("Footings", [*columns, Column("Rotation", "°"), words("Profile")], rows)
    own: dict[str, list[str]] = {}
    for placed in project.footings:
        own.setdefault(overrides(placed.footing.analysis, system), []).append(placed.name)
    if listed := [(", ".join(names), text) for text, names in own.items() if text]:
        yield table(
            "Settings that differ for some footings", (words("Footings"), words("Settings")), listed
        )
    if site.settlement.neighbours.is_placed:
        drawing, unlabelled = draw_plan(
            site.plan, [placed.name for placed in project.footings], system
        )
        yield Figure(
            "Plan, to scale"
            + f". There is no room to label {unlabelled} footings" * bool(unlabelled),
            drawing,
        )


def _type_of(placed: PlacedFooting) -> str:
    footing = placed.footing
    shape = shape_of(footing)
    return shape + ", rigid" * footing.rigid + ", not backfilled" * (not footing.backfilled)


def _loads(project: Project) -> Iterator[Block]:
    system, names = project.report.units, list(project.load_cases)
    if described := [(name, text) for name, text in project.load_cases.items() if text]:
        yield table("Load cases", (words("Load case"), words("Description")), described)
    for chunk in _chunks(len(names)):
        rows = tuple(
            (placed.name, *(_load(placed.loads.get(name), placed, system) for name in names[chunk]))
            for placed in project.footings
        )
        yield Table("Loads, downward positive", (words("Footing"), *map(words, names[chunk])), rows)
    if (
        len(names) > 1
        or project.cases[0].name != names[0]
        or project.cases[0].factors[names[0]].si != 1
    ):
        combinations = [
            (
                case.name,
                " + ".join(
                    f"{digits(factor, RATIO, system)}\u00a0×\u00a0{name}"
                    for name, factor in case.factors.items()
                ),
                " and ".join(
                    ["settlement"] * case.checks_settlement + ["bearing"] * case.checks_bearing
                ),
            )
            for case in project.cases
        ]
        yield table(
            "Combinations",
            (words("Combination"), words("Factors"), words("Used for")),
            combinations,
        )


def _load(load: Load | None, placed: PlacedFooting, system: System) -> str:
    is_strip = placed.footing.shape == "strip"
    moment = kinds.LINE_MOMENT if is_strip else kinds.MOMENT
    forms = {
        "force": ("{}", kinds.LINE_LOAD if is_strip else kinds.FORCE),
        "net_pressure": ("{}\u00a0net", STRESS),
        "gross_pressure": ("{}\u00a0gross", STRESS),
        "moment_x": (symbol("M_x") + "\u00a0{}", moment),
        "moment_y": (symbol("M_y") + "\u00a0{}", moment),
    }
    given = ((getattr(load, key, None), *form) for key, form in forms.items())
    shown = (
        text.format(as_understood(value, kind, system, True))
        for value, text, kind in given
        if value and value.si
    )
    return "; ".join(shown) or "–"
