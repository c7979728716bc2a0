"""A project's inputs as a flat mapping, which can be compared key by key."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from reportgen.calc.expression import as_python
from reportgen.calc.kinds import LENGTH
from reportgen.calc.parser import Comparison
from reportgen.calc.quantity import Quantity, printed
from reportgen.model.project import ParsedCalculation, PlacedFooting, Project
from reportgen.model.soil import Profile
from reportgen.reading.sections import Section
from reportgen.record.fingerprint import with_plain_line_ends
from reportgen.record.stamp import hashed

Key = tuple[str, ...]


class Input(NamedTuple):
    """`meaning` is what is compared. A value that follows from others is not `typed`."""

    meaning: object
    shown: str
    typed: bool = True


Inputs = Iterator[tuple[Key, Input]]


def flat_inputs(project: Project) -> dict[Key, Input]:
    found = dict(_section(("project",), project.about, "revisions", "logo"))
    for revision in project.about.revisions:
        found.update(_section(("project", "revisions", revision.id), revision, "id"))
    found.update(_section(("report",), project.report, "paper", "templates"))
    found["report", "paper"] = _input(project.report.paper_size)
    for name, profile in project.profiles.items():
        found.update(_profile(("soil_profiles", name), profile, project))
    for placed in project.footings:
        found.update(_member(placed))
    found.update(
        {
            ("load_cases", name, "description"): _input(text)
            for name, text in project.load_cases.items()
            if text
        }
    )
    for case in project.cases:
        uses = ("settlement",) * case.checks_settlement + ("bearing",) * case.checks_bearing
        found["combinations", case.name, "checks"] = _input(uses)
        found.update(
            {
                ("combinations", case.name, "factors", name): _input(factor)
                for name, factor in case.factors.items()
                if factor.si
            }
        )
    found.update(_section(("analysis",), project.analysis))
    found.update(_section(("limits",), project.limits))
    for calculation in project.calculations:
        found.update(_calculation(calculation))
    files = {("report", "templates", name): content for name, content in project.templates.items()}
    files.update({("project", "company", "logo"): project.logo.content} if project.logo else {})
    found.update(
        {
            key: _input(f"file {hashed(with_plain_line_ends(content))[:8]}")
            for key, content in files.items()
        }
    )
    return found


def _input(value: Any, typed: bool = True) -> Input:
    if isinstance(value, Quantity):
        return Input(
            (float(f"{value.si:.11g}"), str(sorted(value.unit.dimension.items()))),
            value.text,
            typed,
        )
    if isinstance(value, tuple):
        items = [_input(item) for item in value]
        return Input(
            [item.meaning for item in items], f"[{', '.join(item.shown for item in items)}]", typed
        )
    shown = (
        "none" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
    )
    return Input(shown, shown, typed)


def _section(path: Key, section: Section, *left_out: str) -> Inputs:
    for key in (key for key in section.known_keys() if key not in left_out):
        value = getattr(section, key)
        if isinstance(value, Section):
            yield from _section((*path, key), value, *left_out)
        elif value not in (None, "", ()) or (
            value is None and type(section).model_fields[key].default is not None
        ):
            yield (*path, key), _input(value, section.gave(key))


def _profile(path: Key, profile: Profile, project: Project) -> Inputs:
    yield from _section(path, profile, "layers")
    seen: Counter[str] = Counter()
    top, unit = 0.0, LENGTH.unit(project.report.units)
    for layer, bottom in zip(profile.layers, profile.bottoms(), strict=True):
        seen[layer.name] += 1
        here = (*path, "layers", layer.name + f" ({seen[layer.name]})" * (seen[layer.name] > 1))
        for key, depth in (("thickness", bottom - top), ("bottom", bottom)):
            typed = getattr(layer, key)
            yield (
                (*here, key),
                Input(
                    round(depth, 8),
                    typed.text if typed else printed(depth, unit).label,
                    bool(typed),
                ),
            )
        yield from _section(here, layer, "name", "thickness", "bottom")
        top = bottom
    yield (*path, "order of the layers"), _input(tuple(layer.name for layer in profile.layers))


def _member(placed: PlacedFooting) -> Inputs:
    path, footing = ("footings", placed.name), placed.footing
    yield from _section(path, footing, "analysis", "profile")
    yield (*path, "profile"), _input(placed.profile, footing.gave("profile"))
    for key in placed.analysis.known_keys():
        is_own = bool(footing.analysis and footing.analysis.gave(key))
        yield (*path, "analysis", key), _input(getattr(placed.analysis, key), is_own)
    for case, load in placed.loads.items():
        for key in load.places:
            if (value := getattr(load, key)) and value.si:
                yield ("load_cases", case, "loads", placed.name, key), _input(value)


def _calculation(calculation: ParsedCalculation) -> Inputs:
    path = "calculations", calculation.name
    yield (*path, "title"), _input(calculation.title)
    for name, given in calculation.given.items():
        yield from _section((*path, "given", name), given)
    unnamed = 0
    for step in calculation.steps:
        unnamed += step.symbol is None
        here, expression = (
            (*path, "steps", step.symbol or f"check or note {unnamed}"),
            step.expression,
        )
        yield from _section(here, step.typed, "formula", "check")
        if isinstance(expression, Comparison):
            meaning = as_python(expression.left), expression.operator, as_python(expression.right)
            yield (*here, "check"), Input(meaning, str(step.typed.check))
        elif expression is not None:
            yield (*here, "formula"), Input(as_python(expression), str(step.typed.formula))
