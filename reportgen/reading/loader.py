"""Reads a project: its files, then its sections, then the rules between them."""

from collections.abc import Iterator
from contextlib import contextmanager

from reportgen.calc.quantity import Quantity
from reportgen.diagnostics import InputError, Position, listing, refusal
from reportgen.model.places import Path, Places
from reportgen.model.project import PlacedFooting, Project
from reportgen.model.settings import Analysis
from reportgen.model.structure import Footing
from reportgen.reading.decoding import decode
from reportgen.reading.folder import Folder
from reportgen.reading.nodes import Node, Pairs, Refused, keyword
from reportgen.reading.pictures import read_picture
from reportgen.reading.project_file import DECIMAL_MARK, ProjectFile
from reportgen.reading.rules.calculations import parse_calculation
from reportgen.reading.rules.common import Names
from reportgen.reading.rules.footings import check_analysis, check_footing, check_positions
from reportgen.reading.rules.loads import load_form, loads_by_footing, resolve_cases
from reportgen.reading.rules.soil import check_profile
from reportgen.reading.rules.status import check_status
from reportgen.reading.sections import Label, Reading, Section
from reportgen.reading.tables.entries import is_table, read_table
from reportgen.reading.yaml_reader import read_yaml

_SITE_SECTIONS = ("soil_profiles", "footings", "load_cases")


def load_project(folder: Folder) -> Project:
    """The checked project, or an InputError with everything that is wrong with it."""
    reading = Reading()
    file = _read_sections(_read_nodes(folder, reading), reading)
    if file.project.is_sound:
        check_status(file.project, reading)
    if file.analysis.is_sound:
        check_analysis(file.analysis, reading)
    _check_has_content(file, reading)
    # A name is not reported as unknown if the section that would define it could not be read.
    is_whole = all(getattr(file, section) for section in _SITE_SECTIONS)
    members = _members(file, reading) if is_whole else ()
    cases = resolve_cases(file, reading) if is_whole else ()
    footing_names = Names(file.footings, "footing", reading)
    case_names = Names((case.name for case in cases), "combination", reading)
    calculations = tuple(
        parse_calculation(str(name), calculation, footing_names, case_names, reading)
        for name, calculation in file.calculations.items()
    )
    logo, templates, company = None, {}, file.project.company
    with _collecting(reading):
        if company.logo:
            _, content = folder.read(company.logo, company.place("logo"))
            logo = read_picture(content, company.logo, company.place("logo"))
    with _collecting(reading):
        if file.report.templates:
            templates = folder.read_all(file.report.templates, file.report.place("templates"))
    reading.raise_errors()
    return Project(
        about=file.project,
        report=file.report,
        profiles={str(name): profile for name, profile in file.soil_profiles.items()},
        footings=members,
        load_cases={str(name): case.description for name, case in file.load_cases.items()},
        cases=cases,
        analysis=file.analysis,
        limits=file.limits,
        calculations=calculations,
        logo=logo,
        templates=templates,
        main=folder.main,
        files=dict(folder.files),
        warnings=tuple(dict.fromkeys(reading.warnings)),
        weighed_masses=tuple(dict.fromkeys(reading.weighed_masses)),
        unused_columns=tuple(dict.fromkeys(reading.unused_columns)),
        places=Places(dict(_positions(file, ()))),
    )


def _positions(value: object, path: Path) -> Iterator[tuple[Path, Position]]:
    if isinstance(value, Section) and value.where:
        yield path, value.where
        for key, where in value.places.items():
            yield (*path, key), where
            yield from _positions(getattr(value, key), (*path, key))
    elif isinstance(value, dict):
        for name, entry in value.items():
            yield from _positions(entry, (*path, str(name)))
    elif isinstance(value, tuple):
        for index, entry in enumerate(value):
            yield from _positions(entry, (*path, index))
    elif isinstance(value, Quantity) and value.where:
        yield path, value.where


@contextmanager
def _collecting(reading: Reading) -> Iterator[None]:
    try:
        yield
    except InputError as failure:
        reading.errors += failure.errors


def _read_nodes(folder: Folder, reading: Reading) -> Pairs:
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
            if (section := keyword(key.text)) in ("footings", "load_cases") and is_table(value):
                table: Node = Refused(value.where)
                with _collecting(reading):
                    table = read_table(value, section, folder, reading)
                pairs[index] = key, table
    if mark := root.get("decimal_mark"):
        declared = DECIMAL_MARK.read(mark, reading)
        for marks in (reading.marks[name], *reading.marks.values()):
            marks.declared = declared
    return root


def _read_sections(root: Pairs, reading: Reading) -> ProjectFile:
    """Reads twice if a number such as 1,500 came before the others that would settle it."""
    errors, warnings = len(reading.errors), len(reading.warnings)
    file = ProjectFile.read(root, reading)
    if not any(marks.was_needed for marks in reading.marks.values()):
        return file
    del reading.errors[errors:], reading.warnings[warnings:], reading.weighed_masses[:]
    return ProjectFile.read(root, reading)


def _check_has_content(file: ProjectFile, reading: Reading) -> None:
    missing = [section for section in _SITE_SECTIONS if not getattr(file, section)]
    is_calculations_only = file.calculations and not any(
        map(file.gave, (*_SITE_SECTIONS, "combinations"))
    )
    was_misspelt = any(error.code == "unknown-key" for error in reading.errors)
    unreported = [
        section for section in missing if file.is_sound or not (file.gave(section) or was_misspelt)
    ]
    if unreported and not is_calculations_only:
        message = (
            f"The file has no {listing(map(repr, unreported))}. A project needs 'soil_profiles', "
            "'footings' and 'load_cases', or else only 'calculations'."
        )
        reading.error("missing-key", message, file.place(unreported[0]))


def _members(file: ProjectFile, reading: Reading) -> tuple[PlacedFooting, ...]:
    analyses = [file.analysis, *(footing.analysis for footing in file.footings.values())]
    weights = [
        analysis.water_unit_weight for analysis in analyses if analysis and analysis.is_sound
    ]
    heaviest_water = max(weights, key=lambda weight: weight.si, default=None)
    bottoms = {
        str(name): profile.bottoms()[-1]
        for name, profile in file.soil_profiles.items()
        if check_profile(profile, heaviest_water, reading)
    }
    if all(footing.shape for footing in file.footings.values()):
        check_positions(file.footings, reading)
    profiles = Names(file.soil_profiles, "soil profile", reading)
    loads = loads_by_footing(file, reading)
    merged: dict[object, Analysis] = {}
    members = []
    for name, footing in file.footings.items():
        profile = _profile_of(name, footing, profiles)
        if footing.is_sound:
            check_footing(name, footing, bottoms.get(profile), reading)
            form = load_form(name, footing, loads[name], reading)
            analysis = _analysis_of(footing, file.analysis, merged)
            members.append(PlacedFooting(str(name), footing, profile, analysis, loads[name], form))
    if unloaded := [name for name in file.footings if not loads[name]]:
        message = (
            f"No load case loads {listing(unloaded)}. Only its own weight and its neighbours act"
            " on it."
        )
        reading.warn("unloaded-footing", message, unloaded[0].where)
    return tuple(members)


def _profile_of(name: Label, footing: Footing, profiles: Names) -> str:
    if footing.profile:
        return profiles.resolve(footing.profile) or ""
    if len(profiles.names) == 1:
        return next(iter(profiles.names))
    if footing.is_sound:
        message = (
            f"There are several soil profiles ({listing(profiles.names)}). Give '{name}' a"
            " 'profile'."
        )
        profiles.findings.error("missing-key", message, name.where)
    return ""


def _analysis_of(footing: Footing, common: Analysis, merged: dict[object, Analysis]) -> Analysis:
    """Footings with the same settings share one object, and so are analysed together."""
    own = footing.analysis
    if own is None or not own.places:
        return common
    settings = frozenset((key, getattr(own, key)) for key in own.places)
    if settings not in merged:
        merged[settings] = common.overridden_by(own)
    return merged[settings]
