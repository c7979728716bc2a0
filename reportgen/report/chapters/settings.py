"""The settings and limits that the results rest on, with each default marked as one."""

from collections.abc import Callable, Iterator

from reportgen.calc.entries import Table
from reportgen.calc.kinds import LENGTH, RATIO, SETTLEMENT, TIME, UNIT_WEIGHT, Kind, System
from reportgen.calc.quantity import Quantity
from reportgen.checks.words import one_in
from reportgen.diagnostics import listing
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.stability.bearing_factors import BEARING_METHODS
from reportgen.model.project import PlacedFooting, Project
from reportgen.model.settings import Analysis
from reportgen.model.soil import Layer
from reportgen.report.document import table, words
from reportgen.report.wording import as_understood

_SETTINGS: dict[str, tuple[str, Kind]] = {
    "immediate": ("Immediate settlement", RATIO),
    "compare": ("Compared with", RATIO),
    "depth_factor": ("Depth factor", RATIO),
    "influence_factor": ("Influence factor", RATIO),
    "stress": ("Added stress", RATIO),
    "sublayers": ("Sublayers", LENGTH),
    "averaging": ("Stress in a sublayer", RATIO),
    "consolidation_factor": ("Consolidation factor", RATIO),
    "interaction": ("Interaction", RATIO),
    "design_life": ("Design life", TIME),
    "times": ("Times", TIME),
    "bearing": ("Bearing capacity", RATIO),
    "water_unit_weight": ("Unit weight of water", UNIT_WEIGHT),
    "concrete_unit_weight": ("Unit weight of concrete", UNIT_WEIGHT),
}
_LIMITS: dict[str, tuple[str, Kind]] = {
    "total": ("Greatest total settlement", SETTLEMENT),
    "differential": ("Greatest differential settlement", SETTLEMENT),
    "angular_distortion": ("Greatest angular distortion", RATIO),
    "adjacent_within": ("Pairs compared within", LENGTH),
    "bearing_safety_factor": ("Least factor of safety", RATIO),
}
_TITLES = {name: method.title for name, method in (METHODS | BEARING_METHODS).items()}
_TITLES |= {name: name.title() for name in ("fox", "boussinesq", "westergaard", "simpson")}
_TITLES |= {"two_to_one": "2:1 spread", "auto": "automatic"}


def settings_table(project: Project) -> Table:
    system, idle = project.report.units, _idle_keys(project)
    cells = []
    for section, titles in ((project.analysis, _SETTINGS), (project.limits, _LIMITS)):
        for key, (title, kind) in titles.items():
            value = getattr(section, key)
            if section.gave(key) or key not in idle:
                is_slope = key == "angular_distortion" and value
                shown = one_in(value.si) if is_slope else _shown(value, kind, system)
                shown = "any distance" if key == "adjacent_within" and not value else shown
                cells.append((title, shown + " (default)" * (not section.gave(key))))
    half = (len(cells) + 1) // 2
    rows = [
        (*left, *right)
        for left, right in zip(cells[:half], [*cells[half:], ("", "")], strict=False)
    ]
    return table("", [words("Setting"), words("Value")] * 2, rows)


def overrides(own: Analysis | None, system: System) -> str:
    given = (key for key in _SETTINGS if own and own.gave(key))
    return "; ".join(
        f"{_SETTINGS[key][0]}: {_shown(getattr(own, key), _SETTINGS[key][1], system)}"
        for key in given
    )


def _shown(value: object, kind: Kind, system: System) -> str:
    if isinstance(value, tuple):
        return ", ".join(_shown(item, kind, system) for item in value) or "none"
    if isinstance(value, Quantity):
        return as_understood(value, kind if value.unit.dimension else RATIO, system, with_unit=True)
    if isinstance(value, bool):
        return "on" if value else "off"
    return _TITLES.get(str(value), str(value or "none"))


def _idle_keys(project: Project) -> set[str]:
    """The settings whose defaults play no part in this project."""
    members, layers = project.footings, project.layers_in_use
    methods = {
        name for placed in members for name in (placed.analysis.immediate, *placed.analysis.compare)
    }
    has_sublayers = "de_beer" in methods or any(layer.consolidates for layer in layers)
    has_pairs = len(project.bounded_footings) > 1
    matters = {
        "compare": False,
        "times": False,
        "depth_factor": bool(methods & {"layered", "steinbrenner"}),
        "influence_factor": "influence_factor" in methods,
        "sublayers": has_sublayers,
        "averaging": has_sublayers,
        "consolidation_factor": any(layer.consolidates for layer in layers),
        "interaction": len(members) > 1,
        "design_life": bool(methods & {"schmertmann", "burland_burbidge"})
        or any(layer.creeps for layer in layers),
        "water_unit_weight": any(profile.water_table for profile in project.profiles.values()),
        "concrete_unit_weight": any(placed.footing.thickness for placed in members),
        "differential": has_pairs,
        "angular_distortion": has_pairs and project.has_positions,
        "adjacent_within": has_pairs and project.has_positions,
        "bearing_safety_factor": any(placed.analysis.bearing != "none" for placed in members),
    }
    return {key for key, does in matters.items() if not does}


_FOOTING_DEFAULTS: dict[str, Callable[[PlacedFooting], bool]] = {
    "flexible": lambda placed: not placed.footing.gave("rigid"),
    "backfilled": lambda placed: (
        placed.load_form == "force" and not placed.footing.gave("backfilled")
    ),
    "no weight of concrete added": lambda placed: (
        placed.load_form == "force" and not placed.footing.thickness
    ),
    "embedded to the depth of the base": lambda placed: not placed.footing.embedment,
}
_LAYER_DEFAULTS: dict[str, Callable[[Layer], object]] = {
    "normally consolidated": lambda layer: (
        (layer.compression_index or layer.compression_ratio) and not layer.has_history
    ),
    "fully saturated": lambda layer: (
        layer.water_content and not (layer.void_ratio or layer.gave("saturation"))
    ),
    "drained at both faces": lambda layer: (
        (layer.cv or layer.permeability) and not layer.gave("drainage")
    ),
    "primary consolidation ends at 95 %": lambda layer: layer.creeps and not layer.end_of_primary,
    "no secondary compression": lambda layer: layer.consolidates and not layer.creeps,
    "no effective cohesion": lambda layer: layer.friction_angle and not layer.gave("cohesion"),
}


def defaults_relied_on(project: Project) -> Iterator[str]:
    found: dict[str, list[str]] = {}

    def add(names: list[str], default: str) -> None:
        if names:
            found.setdefault(listing(names), []).append(default)

    bounded = project.bounded_footings
    for default, holds in _FOOTING_DEFAULTS.items():
        names = [placed.name for placed in bounded if holds(placed)]
        add(["every footing"] if len(names) == len(bounded) > 1 else names, default)
    for default, applies in _LAYER_DEFAULTS.items():
        add([layer.name for layer in project.layers_in_use if applies(layer)], default)
    submerged = [
        layer.name
        for profile in project.profiles.values()
        for layer, bottom in zip(profile.layers, profile.bottoms(), strict=True)
        if profile.water_table
        and bottom > profile.water_table.si
        and not layer.saturated_unit_weight
    ]
    add(submerged, "the same unit weight under water as above it")
    add(
        [name for name, profile in project.profiles.items() if not profile.gave("rigid_base")],
        "no rigid base",
    )
    return (f"By default, for {names}: {'; '.join(defaults)}." for names, defaults in found.items())
