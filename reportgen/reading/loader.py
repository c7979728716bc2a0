"""Reads a project: its files, then its sections, then the rules between them."""

from reportgen.decoding import decode
from reportgen.diagnostics import listing, refusal
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.places import Places
from reportgen.model.project import Case, Picture, PlacedFooting, Project
from reportgen.reading.folder import Folder
from reportgen.reading.nodes import Node, Pairs, Refused, keyword
from reportgen.reading.pictures import read_picture
from reportgen.reading.project_file import DECIMAL_MARK, TABLE_SECTIONS, ProjectFile
from reportgen.reading.rules.calculations import parse_calculations
from reportgen.reading.rules.combinations import resolve_cases
from reportgen.reading.rules.design import apply_design
from reportgen.reading.rules.factored_loads import warn_of_factored_loads
from reportgen.reading.rules.footings import check_analysis, place_footings
from reportgen.reading.rules.status import check_status
from reportgen.reading.sections import read_section
from reportgen.reading.state import Origin, Reading
from reportgen.reading.tables.entries import is_table, read_table
from reportgen.reading.values.scalars import read_scalar
from reportgen.reading.yaml_reader import read_yaml

_SITE_SECTIONS = ("soil_profiles", "footings", "load_cases")


def load_project(folder: Folder) -> Project:
    """The checked project, or an InputError with everything that is wrong with it."""
    reading = Reading()
    file, origin = _read_sections(_read_nodes(folder, reading), reading)
    if origin.at("project").is_sound:
        check_status(file.project, origin.at("project"), reading)
    if origin.at("analysis").is_sound:
        check_analysis(file.analysis, origin.at("analysis"), reading)
    _check_has_content(file, origin, reading)
    file = apply_design(file, origin, reading)
    footings: tuple[PlacedFooting, ...] = ()
    cases: tuple[Case, ...] = ()
    # A name is not reported as unknown if the section that would define it could not be read.
    if all(getattr(file, section) for section in _SITE_SECTIONS):
        footings = place_footings(file, origin, reading)
        cases = resolve_cases(file, origin, reading)
    calculations = parse_calculations(file, cases, origin.at("calculations"), reading)
    logo = _read_logo(file, origin, folder, reading)
    templates = {}
    if file.report.templates:
        with reading.collecting():
            templates = folder.read_all(file.report.templates, origin.place("report", "templates"))
    reading.raise_errors()
    warn_of_factored_loads(file, footings, cases, origin, reading)
    return Project(
        about=file.project,
        report=file.report,
        profiles=file.soil_profiles,
        footings=footings,
        load_cases=FrozenMap({name: case.description for name, case in file.load_cases.items()}),
        cases=cases,
        combination_rule=file.combinations if isinstance(file.combinations, str) else None,
        design=file.design,
        analysis=file.analysis,
        limits=file.limits,
        calculations=calculations,
        logo=logo,
        templates=FrozenMap(templates),
        main=folder.main,
        files=FrozenMap(folder.files),
        warnings=tuple(dict.fromkeys(reading.warnings)),
        weighed_masses=tuple(dict.fromkeys(reading.weighed_masses)),
        unused_columns=tuple(dict.fromkeys(reading.unused_columns)),
        places=Places(origin),
    )


def _read_nodes(folder: Folder, reading: Reading) -> Pairs:
    """The project file's nodes, with those of each table in place of its path."""
    path, content = folder.read(folder.main, None)
    name = folder.display(path)
    root = read_yaml(decode(content, name, reading), name, reading)
    if not isinstance(root, Pairs):
        message = (
            "This is not a project file, which starts 'format: 1'. 'reportgen init' writes one."
        )
        raise refusal("syntax", message, root.where)
    for pairs in (root.pairs, root.merged):
        for index, (key, value) in enumerate(pairs):
            section = keyword(key.text)
            if section in TABLE_SECTIONS and is_table(value):
                table: Node = Refused(value.where)
                with reading.collecting():
                    table = read_table(value, section, folder, reading)
                pairs[index] = key, table
    if mark := root.get("decimal_mark"):
        declared = read_scalar(DECIMAL_MARK, mark, reading)
        for marks in (reading.marks[name], *reading.marks.values()):
            marks.declared = declared
    return root


def _read_sections(root: Pairs, reading: Reading) -> tuple[ProjectFile, Origin]:
    """Reads twice if a number such as 1,500 came before the others that would settle it."""
    errors, warnings = len(reading.errors), len(reading.warnings)
    first_reading = read_section(ProjectFile, root, reading)
    if not any(marks.was_needed for marks in reading.marks.values()):
        return first_reading
    del reading.errors[errors:], reading.warnings[warnings:], reading.weighed_masses[:]
    return read_section(ProjectFile, root, reading)


def _check_has_content(file: ProjectFile, origin: Origin, reading: Reading) -> None:
    if file.calculations and not any(map(origin.gave, (*_SITE_SECTIONS, "combinations"))):
        return
    missing = [section for section in _SITE_SECTIONS if not getattr(file, section)]
    if not origin.is_sound:
        # A section that is misspelt, or that could not be read, has had its error.
        if any(error.code == "unknown-key" for error in reading.errors):
            return
        missing = [section for section in missing if not origin.gave(section)]
    if missing:
        message = (
            f"The file has no {listing(map(repr, missing))}. A project needs 'soil_profiles', "
            "'footings' and 'load_cases', or else only 'calculations'."
        )
        reading.error("missing-key", message, origin.place(missing[0]))


def _read_logo(
    file: ProjectFile, origin: Origin, folder: Folder, reading: Reading
) -> Picture | None:
    if path := file.project.company.logo:
        where = origin.place("project", "company", "logo")
        with reading.collecting():
            _, content = folder.read(path, where)
            return read_picture(content, path, where)
    return None
