"""The settings and limits that the results rest on, with each default marked as one."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import zip_longest

from reportgen.calc.entries import Table
from reportgen.calc.kinds import System
from reportgen.calc.quantity import Quantity
from reportgen.checks.words import one_in
from reportgen.diagnostics import listing
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.stability.bearing_factors import BEARING_METHODS
from reportgen.model.declaration import InputSection
from reportgen.model.footings import RAFT_WIDTH
from reportgen.model.forms import Form, ListOf, Measure, Slope
from reportgen.model.loads import VERTICAL_KEYS
from reportgen.model.places import Places
from reportgen.model.project import PlacedFooting, Project
from reportgen.model.soil import Layer, Profile
from reportgen.report.document import table, words
from reportgen.report.wording import as_understood

_TITLES = {name: method.title for name, method in (METHODS | BEARING_METHODS).items()}
_TITLES |= {name: name.title() for name in ("fox", "boussinesq", "westergaard", "simpson")}
_TITLES |= {"two_to_one": "2:1 spread", "auto": "automatic"}
_TITLES |= {"quasi_permanent": "quasi-permanent"}
_CODES = {"global": "global factors of safety", "en1997": "EN 1997-1:2004", "lrfd": "LRFD"}


def settings_table(project: Project) -> Table:
    idle = _idle_keys(project)
    cells = [
        *_settings(project, "design", project.design, idle),
        *_settings(project, "analysis", project.analysis, idle),
        *_settings(project, "limits", project.limits, idle),
    ]
    half = (len(cells) + 1) // 2
    pairs = zip_longest(cells[:half], cells[half:], fillvalue=("", ""))
    rows = [(*left, *right) for left, right in pairs]
    return table("", [words("Setting"), words("Value")] * 2, rows)


def _settings(
    project: Project, name: str, section: InputSection, idle: set[str]
) -> Iterator[tuple[str, str]]:
    """The title and value of each setting of the section `name`, but for the `idle` defaults."""
    for key, declared in section.declarations().items():
        value = getattr(section, key)
        is_default = not project.places.was_typed(name, key)
        if not declared.title or (is_default and key in idle):
            continue
        if key == "adjacent_within" and value is None:
            shown = "any distance"
        elif key == "code":
            shown = _CODES[value]
        else:
            shown = _shown(value, declared.form, project.report.units)
        yield declared.title, f"{shown} (default)" if is_default else shown


def overrides(section: type[InputSection], values: Mapping[str, object], system: System) -> str:
    """The values that override some of a section's, each after its title."""
    return "; ".join(
        f"{declared.title}: {_shown(values[key], declared.form, system)}"
        for key, declared in section.declarations().items()
        if key in values
    )


def _shown(value: object, form: Form, system: System) -> str:
    if isinstance(value, tuple) and isinstance(form, ListOf):
        return ", ".join(_shown(item, form.item, system) for item in value) or "none"
    if isinstance(value, Quantity) and isinstance(form, Slope):
        return one_in(value.si)
    if isinstance(value, Quantity) and isinstance(form, Measure):
        return as_understood(value, form.kind_of(value), system, with_unit=True)
    if isinstance(value, bool):
        return "on" if value else "off"
    return _TITLES.get(str(value), str(value or "none"))


def _idle_keys(project: Project) -> set[str]:
    """The settings whose defaults play no part in this project."""
    footings, layers = project.footings, project.layers_in_use
    methods = {
        name
        for placed in footings
        for name in (placed.analysis.immediate, *placed.analysis.compare)
    }
    has_sublayers = "de_beer" in methods or any(layer.consolidates for layer in layers)
    has_pairs = len(project.bounded_footings) > 1
    matters = {
        "compare": False,
        "times": False,
        "depth_factor": bool(methods & {"layered", "steinbrenner"}),
        "influence_factor": "influence_factor" in methods,
        "fluctuating_load": "burland_burbidge" in methods,
        "sublayers": has_sublayers,
        "averaging": has_sublayers,
        "consolidation_factor": any(layer.consolidates for layer in layers),
        "interaction": len(footings) > 1,
        "design_life": bool(methods & {"schmertmann", "burland_burbidge"})
        or any(layer.creeps for layer in layers),
        "water_unit_weight": any(profile.water_table for profile in project.profiles.values()),
        "concrete_unit_weight": any(placed.footing.thickness for placed in footings),
        "differential": has_pairs,
        "angular_distortion": has_pairs and project.has_positions,
        "adjacent_within": has_pairs and project.has_positions,
        "bearing_pressure": False,
        "tilt": False,
        "dishing": False,
        "settlement_after": False,
        "code": False,
        "heave_safety_factor": project.design.code == "global"
        and any(placed.footing.stands_in_excavation for placed in footings),
        "approach": project.design.code == "en1997",
        "settlement": project.combination_rule == "en1990",
        **_safety_factors_in_use(project),
    }
    return {key for key, does in matters.items() if not does}


def _safety_factors_in_use(project: Project) -> dict[str, bool]:
    """Each factor of safety, with whether a check of this project can call on it."""
    footings = project.bounded_footings
    loads = [
        item
        for placed in footings
        for load in placed.loads.values()
        for item in load.components.items()
    ]
    keys = {key for key, _ in loads}
    is_pushed = bool(keys & {"force_x", "force_y"})
    is_pulled = any(key in VERTICAL_KEYS and value.si < 0 for key, value in loads)
    is_reversed = any(factor.si < 0 for case in project.cases for factor in case.factors.values())
    has_bearing_method = any(project.bearing_method(placed) != "none" for placed in footings)
    can_arise = {
        "bearing": has_bearing_method,
        "sliding": is_pushed,
        "overturning": is_pushed or bool(keys & {"moment_x", "moment_y"}),
        "uplift": is_pulled or is_reversed or any(map(project.is_in_water, project.footings)),
    }
    is_global = project.design.code == "global"
    checked = {check for case in project.cases for check in case.checks}
    return {
        f"{check}_safety_factor": is_global and can and check in checked
        for check, can in can_arise.items()
    }


def defaults_relied_on(project: Project) -> Iterator[str]:
    """A sentence for each group of footings, layers or profiles that rely on the same defaults."""
    defaults_by_names: dict[str, list[str]] = {}
    for default, names in _names_by_default(project).items():
        if names:
            defaults_by_names.setdefault(listing(names), []).append(default)
    for listed, defaults in defaults_by_names.items():
        yield f"By default, for {listed}: {'; '.join(defaults)}."


def _names_by_default(project: Project) -> dict[str, list[str]]:
    places, bounded = project.places, project.bounded_footings
    found: dict[str, list[str]] = {}

    def add(name: str, defaults: Mapping[str, object]) -> None:
        for default, is_relied_on in defaults.items():
            names = found.setdefault(default, [])
            if is_relied_on:
                names.append(name)

    for placed in bounded:
        add(placed.name, _footing_defaults(placed, places))
    for default, names in found.items():
        if len(names) == len(bounded) > 1:
            found[default] = ["every footing"]
    for name in dict.fromkeys(placed.profile for placed in project.footings):
        profile = project.profiles[name]
        for index, layer in enumerate(profile.layers):
            was_typed = partial(places.was_typed, "soil_profiles", name, "layers", index)
            add(layer.name, _layer_defaults(layer, was_typed))
            add(layer.name, _drainage_defaults(profile, index))
    for profile in project.profiles.values():
        for layer, bottom in zip(profile.layers, profile.bottoms(), strict=True):
            is_submerged = profile.water_table and bottom > profile.water_table.si
            is_assumed = is_submerged and not layer.saturated_unit_weight
            add(layer.name, {"the same unit weight under water as above it": is_assumed})
    for name in project.profiles:
        add(name, {"no rigid base": not places.was_typed("soil_profiles", name, "rigid_base")})
    return found


def _footing_defaults(placed: PlacedFooting, places: Places) -> dict[str, object]:
    """Each default of a footing, with whether this one relies on it."""
    footing, is_force = placed.footing, placed.load_form == "force"
    is_pushed = any(
        {"force_x", "force_y"} & load.components.keys() for load in placed.loads.values()
    )
    was_typed = partial(places.was_typed, "footings", placed.name)
    return {
        "flexible": not was_typed("rigid"),
        "backfilled": is_force and not was_typed("backfilled"),
        "no weight of concrete added": is_force and not footing.thickness,
        "horizontal forces act at ground level": is_pushed
        and not (footing.load_height or footing.thickness),
        "dishing held to the limit on angular distortion": not footing.rigid
        and footing.shape in ("rectangle", "square")
        and min(side.si for side in footing.sides if side) >= RAFT_WIDTH
        and not places.was_typed("limits", "dishing"),
        "embedded to the depth of the base": not footing.embedment,
    }


def _layer_defaults(layer: Layer, was_typed: Callable[[str], bool]) -> dict[str, object]:
    """Each default of a layer, with whether this one relies on it."""
    has_index = layer.compression_index or layer.compression_ratio
    derives_void_ratio = layer.water_content and not layer.void_ratio
    return {
        "normally consolidated": has_index and not layer.has_history,
        "fully saturated": derives_void_ratio and not was_typed("saturation"),
        "primary consolidation ends at 95 %": layer.creeps and not layer.end_of_primary,
        "no secondary compression": layer.consolidates and not layer.creeps,
        "no effective cohesion": layer.friction_angle and not was_typed("cohesion"),
    }


def _drainage_defaults(profile: Profile, index: int) -> dict[str, object]:
    layer = profile.layers[index]
    sealed = "no drainage into rock, clay, silt or peat, or at the end of the profile"
    return {
        sealed: layer.has_rate and not layer.drainage,
        "the same coefficient for horizontal flow": layer.has_rate
        and profile.drains
        and not layer.ch,
    }
