"""A project that has been read and checked, with every name resolved."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from reportgen.calc.entries import Sketch
from reportgen.calc.expression import Node
from reportgen.calc.parser import Comparison
from reportgen.calc.quantity import Quantity
from reportgen.calc.units import Unit
from reportgen.diagnostics import Diagnostic, Position
from reportgen.model.calculations import CalculationStep, Given
from reportgen.model.design import UNFACTORED, CombinationRule, Design, PartialFactors, Situation
from reportgen.model.design_aids import PressureChart, Sizing
from reportgen.model.footings import Footing
from reportgen.model.heading import About, ReportOptions
from reportgen.model.investigation.holes import Hole
from reportgen.model.investigation.parameters import DerivedParameter
from reportgen.model.loads import Load
from reportgen.model.places import Path, Places, position_in_text
from reportgen.model.points import Point
from reportgen.model.schedule import Timing
from reportgen.model.settings import Analysis, Limits
from reportgen.model.soil import Layer, Profile, level
from reportgen.model.tables import LoadTableRead, TableRead
from reportgen.model.text import TextFile

STABILITY_CHECKS = frozenset({"bearing", "sliding", "overturning", "uplift"})
_STRENGTH_KEYS = ("friction_angle", "undrained_strength", "unconfined_strength")


@dataclass(frozen=True)
class PlacedFooting:
    """A footing with its profile, the methods that apply to it, and its load in each load case.

    `load_form` is the key of `Load` that its vertical loads are given by.
    """

    name: str
    footing: Footing
    profile: str
    analysis: Analysis
    loads: Mapping[str, Load]
    load_form: str


@dataclass(frozen=True)
class Case:
    """A combination, or the single load case as it stands.

    `checks` holds any of "settlement", "service" (contact pressure and tilt) and STABILITY_CHECKS.
    `self_weight` is the factor on the footing and its cover, and `water_factor` that on the water
    under it. Any `adverse_factor` is the least on the parts of permanent loads that tip or lift.
    `own_limits` names the keys of `limits` that the combination sets for itself.

    Under a schedule, `at_peak` holds the factors of the heaviest loads that act together, for
    stability. A case that `is_a_stage` checks another state of a combination, and does not settle.
    Pumps may then hold the water at `water_table`, and the footings `unbuilt` do not yet stand.
    """

    name: str
    factors: Mapping[str, Quantity]
    checks: frozenset[str]
    self_weight: Quantity
    water_factor: Quantity
    limits: Limits
    situation: Situation | None = None
    partial_factors: PartialFactors = UNFACTORED
    is_generated: bool = False
    own_limits: frozenset[str] = frozenset()
    at_peak: Mapping[str, Quantity] | None = None
    is_a_stage: bool = False
    adverse_factor: Quantity | None = None
    water_table: Quantity | None = None
    unbuilt: frozenset[str] = frozenset()

    @property
    def label(self) -> str:
        """Its name with its situation, which the name may hold already."""
        if self.situation is None or f"({self.situation})" in self.name:
            return self.name
        return f"{self.name} ({self.situation})"

    @property
    def checks_settlement(self) -> bool:
        return "settlement" in self.checks

    @property
    def checks_bearing(self) -> bool:
        return "bearing" in self.checks


def unused_load_cases(load_cases: Iterable[str], cases: Iterable[Case]) -> tuple[str, ...]:
    used = {name for case in cases for name, factor in case.factors.items() if factor and factor.si}
    return tuple(name for name in load_cases if name not in used)


@dataclass(frozen=True)
class ParsedStep:
    """`path` leads to its formula or check in the project file."""

    typed: CalculationStep
    path: Path
    symbol: str | None = None
    expression: Node | Comparison | None = None
    unit: Unit | None = None
    sketch: Sketch | None = None

    @property
    def comparison(self) -> Comparison:
        assert isinstance(self.expression, Comparison)
        return self.expression

    def with_reference(self, note: str) -> str:
        reference = self.typed.reference
        return f"{note} ({reference})".strip() if reference else note

    def position(self, places: Places, at: int) -> Position | None:
        """Where character `at` of its formula or check was typed."""
        where = places.of(*self.path)
        text = self.typed.formula or self.typed.check
        return position_in_text(where, text, at) if where and text else where


@dataclass(frozen=True)
class ParsedCalculation:
    """It is made for each of `footings` and `cases`, if it has any.

    `library` is the file that it uses, and `library_values` are the givens that this supplies.
    """

    name: str
    title: str
    given: Mapping[str, Given]
    steps: tuple[ParsedStep, ...]
    footings: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()
    library: str = ""
    library_values: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Picture:
    content: bytes
    media_type: str


@dataclass(frozen=True)
class Project:
    """Plain data, which `dataclasses.replace` can vary for another analysis.

    `analysis` and `limits` are the project's own. Those in force, with any overrides, are each
    footing's and each case's. `files` holds everything that was read, by its path from the project
    file, `main`. `combination_rule` generated the cases, unless they were written out. `holes`
    are those that the profiles name, and the layers already hold the values of `parameters`.
    Each of `calculations` comes after those whose results it takes.
    """

    about: About
    report: ReportOptions
    profiles: Mapping[str, Profile]
    holes: Mapping[str, Hole]
    parameters: tuple[DerivedParameter, ...]
    footings: tuple[PlacedFooting, ...]
    load_cases: Mapping[str, str]
    water_tables: Mapping[str, Quantity]
    schedule: Mapping[str, Timing]
    points: Mapping[str, Point]
    cases: tuple[Case, ...]
    combination_rule: CombinationRule | None
    design: Design
    analysis: Analysis
    limits: Limits
    sizing: Sizing
    charts: Mapping[str, PressureChart]
    wants_sensitivity: bool
    calculations: tuple[ParsedCalculation, ...]
    texts: tuple[TextFile, ...]
    logo: Picture | None
    templates: Mapping[str, bytes]
    main: str
    files: Mapping[str, bytes]
    warnings: tuple[Diagnostic, ...]
    weighed_masses: tuple[Quantity, ...]
    unused_columns: tuple[str, ...]
    footing_table: TableRead | None
    load_table: LoadTableRead | None
    places: Places = field(compare=False, repr=False)

    @property
    def bounded_footings(self) -> list[PlacedFooting]:
        """Every footing but the `wide` ones."""
        return [placed for placed in self.footings if placed.footing.shape != "wide"]

    def is_in_water(self, placed: PlacedFooting) -> bool:
        """Tell whether the water table stands above a footing's base."""
        water_table = self.profiles[placed.profile].water_table
        return water_table is not None and level(water_table.si) < level(placed.footing.depth.si)

    def bearing_method(self, placed: PlacedFooting) -> str:
        """Return a footing's method of bearing. `auto` checks it wherever there is a strength."""
        if placed.analysis.bearing != "auto":
            return placed.analysis.bearing
        if self.design.code == "en1997":
            return "en1997"
        profile, base = self.profiles[placed.profile], level(placed.footing.depth.si)
        layer = profile.layers[bisect_right(profile.bottoms(), base)]
        return "meyerhof" if any(map(layer.has, _STRENGTH_KEYS)) else "none"

    @property
    def has_positions(self) -> bool:
        return any(placed.footing.x for placed in self.bounded_footings)

    @property
    def has_handover(self) -> bool:
        """Whether limits apply to what settles after a time."""
        return any(placed.analysis.settlement_after for placed in self.footings)

    @property
    def layers_in_use(self) -> list[Layer]:
        """The layers of each profile that a footing or a point stands on."""
        used = dict.fromkeys(placed.profile for placed in self.footings)
        used.update(dict.fromkeys(point.profile or "" for point in self.points.values()))
        return [layer for name in used for layer in self.profiles[name].layers]

    @property
    def unused_cases(self) -> tuple[str, ...]:
        """The names of the load cases that enter no combination."""
        return unused_load_cases(self.load_cases, self.cases)

    @property
    def settlement_cases(self) -> list[int]:
        """The indices of the combinations that are used for settlement."""
        return [index for index, case in enumerate(self.cases) if case.checks_settlement]
