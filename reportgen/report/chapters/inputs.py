"""The inputs as they were understood: soil, footings and loads, with a section and a plan."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.calc.entries import Column, Entry, Note, Table
from reportgen.calc.kinds import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
    MOMENT,
    RATIO,
    SETTLEMENT,
    STRESS,
    Kind,
    System,
)
from reportgen.calc.prose import symbol
from reportgen.calc.quantity import Quantity
from reportgen.calc.sheet import Appendix, Sheet
from reportgen.geotech.ground import overburden
from reportgen.geotech.ground.overburden import Ground
from reportgen.model.declaration import Declaration, InputSection
from reportgen.model.forms import Measure, Text
from reportgen.model.investigation.parameters import Gradient, ends_of
from reportgen.model.loads import VERTICAL_KEYS, Load
from reportgen.model.places import Path
from reportgen.model.project import PlacedFooting, Project
from reportgen.model.settings import Analysis
from reportgen.model.soil import Layer
from reportgen.report.chapters.design import design_parts, load_cases_table
from reportgen.report.chapters.settings import overrides
from reportgen.report.chapters.tables_read import footing_table_read, load_table_read
from reportgen.report.chapters.time_and_place import drains_note, points_table, schedule_blocks
from reportgen.report.document import Block, Figure, Section, table, words
from reportgen.report.figures.section import draw_section
from reportgen.report.figures.site_plan import draw_plan
from reportgen.report.wording import as_understood, digits
from reportgen.site.site import Site
from reportgen.studies.results import Studied

_COLUMNS_AT_ONCE = 5


def inputs(studied: Studied, picture: Figure | None) -> Section:
    """`picture` stands in the summary, and so not here."""
    project = studied.project
    parts = [
        Section(
            f"Soil profile {name}",
            list(_profile(_site_on(name, studied), name)),
            inputs=(("soil_profiles", name),),
            profile=name,
        )
        for name in project.profiles
    ]
    if site := studied.site:
        parts += [
            Section("Footings", list(_footings(site)), inputs=(("points",),)),
            Section("Loads", list(_loads(project)), inputs=(("load_cases",), ("schedule",))),
        ]
        parts += design_parts(project)
    if picture:
        for part in parts:
            part.blocks = [
                own for own in part.blocks if getattr(own, "caption", None) != picture.caption
            ]
    return Section("Inputs", parts=[part for part in parts if part.blocks])


def _site_on(profile: str, studied: Studied) -> Site:
    """The first that has a footing on the profile, or else the first."""
    on_it = (
        site
        for site in studied.sites
        if any(own.profile == profile for own in site.project.footings)
    )
    return next(on_it, studied.sites[0])


def _chunks(count: int) -> list[slice]:
    """Columns in even groups that each fit across a sheet."""
    groups = np.array_split(np.arange(count), math.ceil(count / _COLUMNS_AT_ONCE))
    return [slice(group[0], group[-1] + 1) for group in groups]


def _profile(site: Site, name: str) -> Iterator[Block]:
    project, system = site.project, site.project.report.units
    profile = project.profiles[name]
    water = as_understood(profile.water_table, LENGTH, system, with_unit=True)
    base = "Rock lies under the last layer." if profile.rigid_base else "No rigid base is assumed."
    water_note = f"The water table is at {water}." if water else "There is no water table."
    yield Note(f"{water_note} {base}", leads_on=True)
    if profile.drains:
        yield drains_note(profile.drains, system)
    for chunk in _chunks(len(profile.layers)):
        yield _layer_table(project, name, chunk)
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
        if any(point.profile == name for point in project.points.values()):
            yield from _strata(Ground(name, profile, project.analysis.water_unit_weight), project)
        return
    yield section_figure(site, on_it)
    for ground in dict.fromkeys(site.ground(project.footings[index]) for index in on_it):
        yield from _strata(ground, project)
    placed = project.footings[on_it[0]]
    for pumped_to in dict.fromkeys(case.water_table for case in project.cases):
        pumped = site.ground(placed, pumped_to)
        if pumped is not site.ground(placed) and (strata := _strata(pumped, project)):
            depth = as_understood(pumped_to, LENGTH, system, with_unit=True)
            yield Note(f"In the stages while the water is pumped down to {depth}:", leads_on=True)
            yield from strata


def section_figure(site: Site, footings: list[int]) -> Figure:
    """Through the one of `footings` that settles most."""
    worst = np.nan_to_num(site.settlement.results.total[footings]).max(axis=1).argmax()
    placed = site.project.footings[footings[worst]]
    drawing = draw_section(site.ground(placed), placed, site.project.report.units)
    return Figure(f"Section through {placed.profile} and {placed.name}, to scale", drawing)


def _strata(ground: Ground, project: Project) -> list[Entry]:
    entries: list[Entry] = []
    if project.report.detail != "summary":
        sheet = Sheet(
            overburden.BOOK,
            project.report.units,
            entries,
            Appendix(is_brief=project.report.detail != "full"),
        )
        ground.write_strata(sheet)
        ground.slices.write(sheet)
    return entries


def _layer_table(project: Project, name: str, chunk: slice) -> Table:
    profile, system = project.profiles[name], project.report.units
    layers, bottoms = profile.layers[chunk], profile.bottoms()[chunk]
    paths = [("soil_profiles", name, "layers", index) for index in range(len(profile.layers))]
    rows, inputs = [], []
    for key, declared in Layer.declarations().items():
        if not declared.title:
            continue
        cells = [
            input_cell(layer, key, path, project)
            for layer, path in zip(layers, paths[chunk], strict=True)
        ]
        if key == "bottom":
            cells = [
                cell or digits(depth, LENGTH, system)
                for cell, depth in zip(cells, bottoms, strict=True)
            ]
        if any(cells):
            letter = symbol(declared.symbol) if declared.symbol else ""
            rows.append((declared.title, letter, unit_label(declared, system), *cells))
            inputs.append(tuple((*path, key) for path in paths[chunk]))
    columns = words("Parameter"), words(""), words("Unit"), *(words(layer.name) for layer in layers)
    return Table(f"Layers of {name}", columns, tuple(rows), inputs=tuple(inputs))


def input_cell(section: InputSection, key: str, path: Path, project: Project) -> str:
    """An input of the section at `path`, without its unit. A default not typed is blank."""
    value, declared = getattr(section, key), section.declarations()[key]
    if value is None or (value == declared.default and not project.places.was_typed(*path, key)):
        return ""
    if isinstance(value, Quantity) and isinstance(declared.form, Measure):
        shown = as_understood(value, declared.form.kinds[0], project.report.units)
        return f"{shown} (derived)" if value.is_derived else shown
    if isinstance(value, Gradient) and isinstance(declared.form, Measure):
        kind = declared.form.kinds[0]
        return " to ".join(as_understood(end, kind, project.report.units) for end in ends_of(value))
    if isinstance(declared.form, Text):
        return str(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value).replace("_", " ")


def unit_label(declared: Declaration, system: System) -> str:
    return declared.form.kinds[0].unit(system).label if isinstance(declared.form, Measure) else ""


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
    yield from footing_table_read(project)
    names_by_settings: dict[str, list[str]] = {}
    for placed in project.footings:
        if placed.footing.analysis:
            settings = overrides(Analysis, placed.footing.analysis, system)
            names_by_settings.setdefault(settings, []).append(placed.name)
    if names_by_settings:
        rows = [(", ".join(names), settings) for settings, names in names_by_settings.items()]
        columns = words("Footings"), words("Settings")
        yield table("Settings that differ for some footings", columns, rows)
    if project.points:
        yield points_table(project)
    has_points_to_show = site.points and project.has_positions
    if has_points_to_show or (
        site.settlement.neighbours.is_placed and not project.settlement_cases
    ):
        plan = site.points.plan if site.points else site.plan
        drawing, unlabelled = draw_plan(plan, [*site.names, *project.points], system)
        caption = "Plan, to scale"
        if unlabelled:
            caption += f". There is no room to label {unlabelled} footings"
        yield Figure(caption, drawing)


def _loads(project: Project) -> Iterator[Block]:
    system, names = project.report.units, list(project.load_cases)
    yield from load_table_read(project)
    if load_cases := load_cases_table(project):
        yield load_cases
    for chunk in _chunks(len(names)):
        rows = tuple(
            (placed.name, *(_vertical(placed.loads.get(name), system) for name in names[chunk]))
            for placed in project.footings
        )
        inputs = tuple(
            tuple(
                ("load_cases", name, "loads", placed.name, key)
                for name in names[chunk]
                for key in VERTICAL_KEYS
            )
            for placed in project.footings
        )
        columns = words("Footing"), *map(words, names[chunk])
        yield Table("Loads, downward positive", columns, rows, inputs=inputs)
    yield from schedule_blocks(project)
    strips = [placed for placed in project.footings if placed.footing.shape == "strip"]
    pads = [placed for placed in project.footings if placed.footing.shape != "strip"]
    caption = "Horizontal forces and moments, in each footing's own axes"
    yield from _other_components(caption, pads, FORCE, MOMENT, system)
    caption = "Horizontal forces and moments on strips, in each one's own axes"
    yield from _other_components(caption, strips, LINE_LOAD, LINE_MOMENT, system)


def _vertical(load: Load | None, system: System) -> str:
    """The force or pressure, and then its title if it has one."""
    components = load.components if load else {}
    for key in VERTICAL_KEYS:
        if value := components.get(key):
            declared = Load.declarations()[key]
            assert isinstance(declared.form, Measure)
            amount = as_understood(value, declared.form.kind_of(value), system, with_unit=True)
            return "\u00a0".join(filter(None, (amount, declared.title)))
    return "–"


def _other_components(
    caption: str, footings: Sequence[PlacedFooting], force: Kind, moment: Kind, system: System
) -> Iterator[Table]:
    """A table with a row for each load that is not only vertical, if there is any."""
    kinds = dict.fromkeys(("force_x", "force_y"), force)
    kinds |= dict.fromkeys(("moment_x", "moment_y", "moment_z"), moment)
    rows, inputs = [], []
    for placed in footings:
        for name, load in placed.loads.items():
            given = load.components
            cells = [as_understood(given.get(key), kind, system) for key, kind in kinds.items()]
            if any(cells):
                rows.append((placed.name, name, *cells))
                inputs.append((("load_cases", name, "loads", placed.name),))
    columns = [words("Footing"), words("Load case")]
    for key, kind in kinds.items():
        columns.append(Column(symbol(Load.declarations()[key].symbol), kind.unit(system).label))
    if rows:
        yield table(caption, columns, rows, inputs=tuple(inputs))
