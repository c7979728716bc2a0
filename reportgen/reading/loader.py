"""Reads a project: its files, then its sections, then the rules between them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from reportgen.decoding import decode
from reportgen.diagnostics import grouped, listing, refusal
from reportgen.model.frozen_map import EMPTY, FrozenMap
from reportgen.model.heading import ReportOptions
from reportgen.model.investigation.holes import Hole
from reportgen.model.investigation.parameters import DerivedParameter
from reportgen.model.places import Places
from reportgen.model.project import Case, Picture, PlacedFooting, Project
from reportgen.model.tables import TableRead
from reportgen.model.text import TextFile
from reportgen.reading.folder import Folder
from reportgen.reading.nodes import Node, Pairs, Refused, keyword
from reportgen.reading.pictures import read_picture
from reportgen.reading.project_file import DECIMAL_MARK, ProjectFile
from reportgen.reading.rules.calculations import parse_calculations
from reportgen.reading.rules.combinations import resolve_cases
from reportgen.reading.rules.common import Names
from reportgen.reading.rules.design import apply_design
from reportgen.reading.rules.design_aids import check_design_aids
from reportgen.reading.rules.factored_loads import warn_of_factored_loads
from reportgen.reading.rules.footings import check_analysis, check_profiles, place_footings
from reportgen.reading.rules.self_weight import with_factored_weight
from reportgen.reading.rules.stages import with_stages
from reportgen.reading.rules.status import check_status
from reportgen.reading.rules.steps import design_with_steps, in_each_step, without_steps
from reportgen.reading.rules.time import (
    check_handover,
    check_load_cases,
    check_water_factors,
    from_handover,
    resolve_points,
    resolve_schedule,
)
from reportgen.reading.sections import read_whole_file
from reportgen.reading.state import Origin, Reading
from reportgen.reading.tables.footings import read_footings
from reportgen.reading.tables.loads.table import TableLoads, read_load_table
from reportgen.reading.tables.opening import is_table
from reportgen.reading.values.scalars import read_scalar
from reportgen.reading.yaml_reader import read_yaml

_SITE_SECTIONS = ("soil_profiles", "footings", "load_cases")


def load_project(folder: Folder) -> Project:
    """The checked project, or an InputError with everything that is wrong with it."""
    reading = Reading()
    root = _read_nodes(folder, reading)
    footing_table = _read_footing_table(root, folder, reading)
    load_source = _take_out_load_table(root)
    file, origin = read_whole_file(ProjectFile, root, reading)
    file, holes, parameters = _with_investigation(file, origin, folder, reading)
    loads = None
    if load_source:
        file, loads = _with_load_table(load_source, file, origin, folder, reading)
    steps = loads.steps if loads else {}
    if origin.at("project").is_sound:
        check_status(file.project, origin.at("project"), reading)
    if origin.at("analysis").is_sound:
        check_analysis(file.analysis, origin.at("analysis"), reading)
    _check_has_content(file, origin, reading)
    load_cases = file.load_cases
    file = apply_design(without_steps(file, steps), origin, reading)
    footings: tuple[PlacedFooting, ...] = ()
    combinations: tuple[Case, ...] = ()
    schedule, points = EMPTY, EMPTY
    profile_ends = check_profiles(file, origin, reading)
    charts = check_design_aids(file, origin, profile_ends, reading)
    # A name is not reported as unknown if the section that would define it could not be read.
    if all(getattr(file, section) for section in _SITE_SECTIONS):
        footings = place_footings(
            replace(file, load_cases=load_cases), origin, profile_ends, reading
        )
        combinations = resolve_cases(file, footings, steps, origin, reading)
        check_load_cases(replace(file, load_cases=load_cases), origin.at("load_cases"), reading)
        check_water_factors(file, combinations, origin.at("load_cases"), reading)
        check_handover(footings, origin, reading)
        schedule = resolve_schedule(file, steps, origin.at("schedule"), reading)
        points = resolve_points(file, origin.at("points"), reading)
    cases = combinations
    if steps and not reading.errors:
        cases = in_each_step(combinations, steps, len(footings), origin, reading)
    calculations = parse_calculations(file, cases, origin.at("calculations"), folder, reading)
    texts = tuple(_read_texts(file, origin, folder, reading))
    report = _with_footings_named(file, origin.at("report", "worked"), reading)
    logo = _read_logo(file, origin, folder, reading)
    templates = {}
    if file.report.templates:
        with reading.collecting():
            templates = folder.read_all(file.report.templates, origin.place("report", "templates"))
    reading.raise_errors()
    warn_of_factored_loads(file, footings, combinations, origin, reading)
    design = design_with_steps(file.design, steps, origin)
    weighed = with_factored_weight(replace(file, design=design), footings, cases, origin, reading)
    project = Project(
        about=file.project,
        report=report,
        profiles=file.soil_profiles,
        holes=holes,
        parameters=parameters,
        footings=footings,
        load_cases=FrozenMap({name: case.description for name, case in load_cases.items()}),
        water_tables=FrozenMap(
            {name: case.water_table for name, case in load_cases.items() if case.water_table}
        ),
        schedule=from_handover(schedule, design.actions, footings),
        points=points,
        cases=(*cases, *weighed),
        combination_rule=file.combinations if isinstance(file.combinations, str) else None,
        design=design,
        analysis=file.analysis,
        limits=file.limits,
        sizing=file.sizing,
        charts=charts,
        wants_sensitivity=file.sensitivity,
        calculations=calculations,
        texts=texts,
        logo=logo,
        templates=FrozenMap(templates),
        main=folder.main,
        files=FrozenMap(folder.files),
        warnings=tuple(dict.fromkeys(grouped(reading.warnings))),
        weighed_masses=tuple(dict.fromkeys(reading.weighed_masses)),
        unused_columns=tuple(dict.fromkeys(reading.unused_columns)),
        footing_table=footing_table,
        load_table=loads.record if loads else None,
        places=Places(origin),
    )
    return with_stages(project)


def _read_nodes(folder: Folder, reading: Reading) -> Pairs:
    path, content = folder.read(folder.main, None)
    name = folder.display(path)
    root = read_yaml(decode(content, name, reading), name, reading)
    if not isinstance(root, Pairs):
        message = (
            "This is not a project file, which starts 'format: 1'. 'reportgen init' writes one."
        )
        raise refusal("syntax", message, root.where)
    if mark := root.get("decimal_mark"):
        reading.declared_mark = read_scalar(DECIMAL_MARK, mark, reading)
        reading.marks[name].declared = reading.declared_mark
    return root


def _with_investigation(
    file: ProjectFile, origin: Origin, folder: Folder, reading: Reading
) -> tuple[ProjectFile, Mapping[str, Hole], tuple[DerivedParameter, ...]]:
    profiles = file.soil_profiles.values()
    if not (file.investigation or any(own.holes or own.derivations() for own in profiles)):
        return file, EMPTY, ()
    # A project that types all its values does not wait for the readers to load.
    from reportgen.reading.rules.derived import derive_parameters

    file, found = derive_parameters(file, origin, folder, reading)
    return file, FrozenMap(found.holes), tuple(found.parameters)


def _read_footing_table(root: Pairs, folder: Folder, reading: Reading) -> TableRead | None:
    """Puts the nodes of the table of footings, if there is one, in place of its path."""
    source, record = root.get("footings"), None
    if source and is_table(source):
        footings: Node = Refused(source.where)
        with reading.collecting():
            footings, record = read_footings(source, folder, reading)
        for pairs in (root.pairs, root.merged):
            pairs[:] = [(key, footings if own is source else own) for key, own in pairs]
    return record


def _take_out_load_table(root: Pairs) -> Node | None:
    """It is read last, since the footings and the combinations say which of its rows count."""
    source = root.get("load_cases")
    if not is_table(source):
        return None
    root.pairs = [(key, own) for key, own in root.pairs if own is not source]
    root.merged = [(key, own) for key, own in root.merged if keyword(key.text) != "load_cases"]
    if repeated := root.get("load_cases"):
        raise refusal("repeated-key", "'load_cases' is repeated. Keep one.", repeated.where)
    return source


def _with_load_table(
    source: Node, file: ProjectFile, origin: Origin, folder: Folder, reading: Reading
) -> tuple[ProjectFile, TableLoads | None]:
    loads = None
    with reading.collecting():
        loads = read_load_table(source, file, origin, folder, reading)
    own = loads.origin if loads else Origin(source.where, is_sound=False)
    origin.parts = {**origin.parts, "load_cases": own}
    if loads is None:
        return file, None
    return replace(file, load_cases=loads.load_cases), loads


def _check_has_content(file: ProjectFile, origin: Origin, reading: Reading) -> None:
    has_site = any(
        map(origin.gave, ("footings", "load_cases", "combinations", "schedule", "points"))
    )
    needed: tuple[str, ...] = _SITE_SECTIONS
    if file.allowable_pressure and not has_site:
        needed = ("soil_profiles",)
    elif file.calculations and not (has_site or origin.gave("soil_profiles")):
        return
    missing = [section for section in needed if not getattr(file, section)]
    if origin.gave("load_cases") and reading.errors and "load_cases" in missing:
        missing.remove("load_cases")
    if not origin.is_sound:
        # A section that is misspelt, or that could not be read, has had its error.
        if any(error.code == "unknown-key" for error in reading.errors):
            return
        missing = [section for section in missing if not origin.gave(section)]
    if missing:
        message = (
            f"The file has no {listing(map(repr, missing))}. A project needs 'soil_profiles', "
            "'footings' and 'load_cases'; or 'soil_profiles' and 'allowable_pressure'; or only"
            " 'calculations'."
        )
        reading.error("missing-key", message, origin.place(missing[0]))


def _with_footings_named(file: ProjectFile, origin: Origin, reading: Reading) -> ReportOptions:
    if not (file.report.worked and origin.is_sound):
        return file.report
    names = Names(file.footings, "footing", reading)
    found = (names.resolve(own, origin.place(at)) for at, own in enumerate(file.report.worked))
    return replace(file.report, worked=tuple(filter(None, found)))


def _read_texts(
    file: ProjectFile, origin: Origin, folder: Folder, reading: Reading
) -> Iterator[TextFile]:
    for index, path in enumerate(file.project.text):
        # A project without such files does not wait for the parser to load.
        from reportgen.reading.markdown import read_text

        with reading.collecting():
            if path:
                yield read_text(path, origin.place("project", "text", index), folder, reading)


def _read_logo(
    file: ProjectFile, origin: Origin, folder: Folder, reading: Reading
) -> Picture | None:
    if path := file.project.company.logo:
        where = origin.place("project", "company", "logo")
        with reading.collecting():
            _, content = folder.read(path, where)
            return read_picture(content, path, where)
    return None
