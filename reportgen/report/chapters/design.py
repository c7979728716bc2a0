"""The design code's factors, what each load case is, and the combinations."""

from collections.abc import Iterable, Iterator, Sequence

from reportgen.calc.entries import Column, Note, Table
from reportgen.calc.kinds import RATIO, System
from reportgen.calc.prose import prose, symbol
from reportgen.calc.quantity import Quantity
from reportgen.codes import en1990, en1997
from reportgen.codes.generated import named
from reportgen.diagnostics import listing
from reportgen.model.design import NationalFactors, ResistanceFactors
from reportgen.model.project import STABILITY_CHECKS, Case, Project
from reportgen.model.settings import Limits
from reportgen.report.chapters.settings import overrides
from reportgen.report.document import Block, Section, table, words
from reportgen.report.wording import digits

_ROLES = {
    "dead": ("Dead load, unfavourable", "gamma_G"),
    "dead_favourable": ("Dead load, favourable", "gamma_G"),
    "adverse": ("Dead load, where it tips or lifts", "gamma_G"),
    "variable": ("Variable load", "gamma_Q"),
    "water": ("Water under the base", "gamma_G"),
    "friction": ("Tangent of a friction angle", "gamma_phi"),
    "cohesion": ("Effective cohesion", "gamma_c"),
    "undrained_strength": ("Undrained strength", "gamma_cu"),
    "bearing": ("Bearing resistance", "gamma_Rv"),
    "sliding": ("Sliding resistance", "gamma_Rh"),
}
_CHECK_FACTORS = "The engineer must check these factors against the edition in force."
_WATER = "Except in UPL, water under the base takes the factor on self weight, or 1 if more."
_PARTIAL = ("gamma_R", "gamma_phi", "gamma_c'", "gamma_cu")
_OF_LOADS = ("gamma_F", "k_G", "k_w", "k_e")
_MOST_LISTED = 40
_NAMES_IN_A_ROW = 12


def design_parts(project: Project) -> list[Section]:
    """The parts of the inputs that this project needs. A lone load case needs none."""
    parts = [
        Section(
            "Partial factors", list(_factors(project)), inputs=(("design",),), defaults=_PARTIAL
        ),
        Section(
            "Combinations",
            list(_combinations(project)),
            inputs=(("combinations",),),
            defaults=_OF_LOADS,
        ),
    ]
    return [part for part in parts if part.blocks]


def _factors(project: Project) -> Iterator[Block]:
    if project.design.code == "en1997":
        yield from _partial_factors(project)
    elif project.design.resistance_factors:
        yield from _resistance_factors(project.design.resistance_factors)


def _resistance_factors(factors: ResistanceFactors) -> Iterator[Block]:
    yield Note("The resistance factors are the engineer's. Each multiplies a nominal resistance.")
    rows = ("Bearing", factors.bearing.digits), ("Sliding", factors.sliding.digits)
    yield Table("Resistance factors", (words("Resistance"), Column("Factor")), rows)


def _partial_factors(project: Project) -> Iterator[Block]:
    design, is_generated = project.design, project.combination_rule is not None
    used = {case.situation for case in project.cases}
    keys = {
        situation: en1997.keys_in_force(situation, is_generated)
        for situation in design.situations
        if situation in used
    }
    rows = []
    for role, (title, letter) in _ROLES.items():
        if any(role in own for own in keys.values()):
            cells = [_factor_cell(design.factors, own.get(role)) for own in keys.values()]
            rows.append((title, symbol(letter), *cells))
    note = (
        "The loads and strengths above are characteristic values. For design values, loads are"
        " multiplied by their factors, and strengths and resistances are divided by theirs."
    )
    if not is_generated:
        note = (
            "The strengths above are characteristic values. For design values, strengths and"
            " resistances are divided by their factors. Each combination has the engineer's own"
            " factors on its loads."
        )
    yield Note(f"{note} {_WATER} {_CHECK_FACTORS}")
    if rows:
        columns = words("Factor on"), words(""), *map(Column, keys)
        yield Table(f"Partial factors of EN 1997-1:2004, {design.approach}", columns, tuple(rows))
        in_force = dict.fromkeys(key for own in keys.values() for key in own.values())
        yield Note(_national_values(design.factors, in_force))


def _recommended(key: str) -> Quantity:
    value: Quantity = NationalFactors.declarations()[key].default
    return value


def _is_replaced(factors: NationalFactors, key: str) -> bool:
    return bool(getattr(factors, key).si != _recommended(key).si)


def _factor_cell(factors: NationalFactors, key: str | None) -> str:
    if key is None:
        return "–"
    mark = "*" if _is_replaced(factors, key) else ""
    return f"{getattr(factors, key).si:g}{mark}"


def _national_values(factors: NationalFactors, keys: Iterable[str]) -> str:
    replaced = [
        f"{key} is {getattr(factors, key).si:g} in place of {_recommended(key).si:g}"
        for key in keys
        if _is_replaced(factors, key)
    ]
    if not replaced:
        return "Every factor has its recommended value."
    return f"* A national value: {'; '.join(replaced)}. The others are the recommended values."


def load_cases_table(project: Project) -> Table | None:
    """What each load case is, if the file says anything of that."""
    actions, unused = project.design.actions, project.unused_cases
    if not actions and not any(project.load_cases.values()):
        return None
    rows = []
    for name, description in project.load_cases.items():
        remarks, psi = [], ["", "", ""]
        if action := actions.get(name):
            remarks.append(action.type.replace("_", " "))
            if action.reversible:
                remarks.append("reversible")
            if project.combination_rule == "en1990" and not action.is_permanent:
                psi = [f"{factor.si:g}" for factor in en1990.psi_of(action)]
                if action.psi:
                    remarks.append(prose("with the engineer's $psi$"))
        if name in unused:
            remarks.append("not used")
        rows.append((name, description, ", ".join(remarks), *psi))
    columns = [words("Load case"), words("Description"), words("Action")]
    columns += [Column(symbol(f"psi_{index}")) for index in range(3)]
    return table("Load cases", columns, rows)


def _combinations(project: Project) -> Iterator[Block]:
    cases = project.cases
    if project.combination_rule == "en1990":
        yield Note(_en1990_rule(project))
        yield _factors_by_situation(project)
        if len(cases) <= _MOST_LISTED:
            yield _generated_by_use(project)
    elif project.combination_rule == "asce7_asd":
        has_earth = named(project.design.actions, "earth")
        earth = " Earth pressure takes 1, and 0.6 in case it resists." if has_earth else ""
        yield Note(
            f"The {len(cases)} combinations are those of ASCE 7-22 for allowable stress design,"
            " without rain or earthquake. Snow and wind are taken as given at strength level. Load"
            " cases of one type act together or are absent, and one wind acts at a time. The"
            " footing and its cover take the factor on dead load, and water acts in full."
            f"{earth} {_CHECK_FACTORS}"
        )
        yield _generated_by_use(project)
    elif project.places.was_typed("combinations", cases[0].name):
        yield _written(project)


def _en1990_rule(project: Project) -> str:
    types = {action.type for action in project.design.actions.values()}
    sentences = [
        prose(
            "The {count:,} combinations follow EN 1990, with expression 6.10 for stability. Each"
            " factor on dead load, which the footing and its cover take too, is taken with every"
            " set of the variable loads, and with none. Each load of a set leads in turn, with the"
            " others at $psi_0$.",
            count=len(project.cases),
        )
    ]
    if "earth" in types:
        sentences.append("Earth pressure takes either factor, whichever the dead load has.")
    kinds = [action.type for action in project.design.actions.values()]
    if any(kinds.count(kind) > 1 for kind in ("live", "roof_live", "snow")):
        sentences.append(
            prose(
                "Load cases of one type and the same $psi$ are one action, in the arrangements that"
                " are worst for some footing."
            )
        )
    if "wind" in types:
        sentences.append("One wind acts at a time, and settlement leaves wind out.")
    if "roof_live" in types:
        sentences.append("A roof's live load never acts with snow or wind.")
    if project.design.settlement == "quasi_permanent":
        sentences.append(prose("Settlement takes every set of the variable loads at $psi_2$."))
    return " ".join(sentences)


def _factors_by_situation(project: Project) -> Table:
    """The factors that each load case takes, however many combinations there are."""
    groups = {"Characteristic": [case for case in project.cases if "service" in case.checks]}
    if project.design.settlement == "quasi_permanent":
        groups["Quasi-permanent"] = [case for case in project.cases if case.checks_settlement]
    for situation in project.design.situations:
        groups[situation] = [case for case in project.cases if case.situation == situation]
    rows = [
        (name, *(_factors_taken(name, action.is_permanent, cases) for cases in groups.values()))
        for name, action in project.design.actions.items()
    ]
    rows.append(("Combinations", *(f"{len(cases):,}" for cases in groups.values())))
    uses = {
        title: frozenset().union(*(own.checks for own in cases)) for title, cases in groups.items()
    }
    if "Quasi-permanent" in uses:
        uses["Characteristic"], uses["Quasi-permanent"] = (
            frozenset({"service"}),
            frozenset({"settlement"}),
        )
    rows.append(("Used for", *(_uses(checks, project.limits) for checks in uses.values())))
    columns = words("Load case"), *map(words, groups)
    return Table("Factors that each load case takes", columns, tuple(rows))


def _factors_taken(load_case: str, is_permanent: bool, cases: Sequence[Case]) -> str:
    """Such as '±1.5, ±0.9', the greatest first."""
    factors = {case.factors[load_case].si for case in cases if load_case in case.factors}
    if is_permanent:
        factors |= {case.adverse_factor.si for case in cases if case.adverse_factor}
    shown = [
        f"±{factor:g}" if -factor in factors else f"{factor:g}"
        for factor in sorted(factors, reverse=True)
        if factor > 0
    ]
    return ", ".join(shown) or "–"


def _generated_by_use(project: Project) -> Table:
    """Every combination by name, with those that serve alike in one row."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for case in project.cases:
        use = case.situation or "", _uses(case.checks, case.limits), _own_limits(case, project)
        name = case.name.removesuffix(f" ({case.situation})")
        groups.setdefault(use, []).append(name.replace(" ", "\u00a0") if len(name) < 50 else name)
    rows = [
        (situation, uses, "; ".join(names[start : start + _NAMES_IN_A_ROW]), limits)
        for (situation, uses, limits), names in groups.items()
        for start in range(0, len(names), _NAMES_IN_A_ROW)
    ]
    columns = words("Situation"), words("Used for"), words("Combinations"), words("Own limits")
    return table("Combinations", columns, rows)


def _written(project: Project) -> Table:
    cases = project.cases
    shows_weight = project.design.code != "global" or any(own.self_weight.si != 1 for own in cases)
    rows = [
        (
            case.name,
            _factored_sum(case, project.report.units),
            f"{case.self_weight.si:g}" if shows_weight else "",
            case.situation or "",
            _uses(case.checks, case.limits),
            _own_limits(case, project),
        )
        for case in cases
    ]
    columns = [words("Combination"), words("Factors"), Column("Self weight"), words("Situation")]
    return table("Combinations", [*columns, words("Used for"), words("Own limits")], rows)


def _factored_sum(case: Case, system: System) -> str:
    terms = []
    for name, factor in case.factors.items():
        sign = "−" if factor.si < 0 else "+"
        terms.append(f"{sign} {digits(factor, RATIO, system).lstrip('-−')}\u00a0×\u00a0{name}")
    return " ".join(terms).removeprefix("+ ")


def _uses(checks: frozenset[str], limits: Limits) -> str:
    uses = ["settlement"] if "settlement" in checks else []
    if "service" in checks:
        if limits.bearing_pressure or checks == {"service"}:
            uses.append("contact pressure")
        if limits.tilt or checks == {"service"}:
            uses.append("tilt")
    if checks >= STABILITY_CHECKS:
        uses.append("stability")
    else:
        uses += [use for use in ("bearing", "sliding", "overturning", "uplift") if use in checks]
    return listing(uses)


def _own_limits(case: Case, project: Project) -> str:
    """The limits in which the combination differs from the project."""
    differing = {
        key: getattr(case.limits, key)
        for key in Limits.declarations()
        if getattr(case.limits, key) != getattr(project.limits, key)
    }
    return overrides(Limits, differing, project.report.units)
