"""Checks that the `design` section suits its code, and that the combinations suit both."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.codes import en1997
from reportgen.diagnostics import Findings, listing
from reportgen.model import size_limits
from reportgen.model.design import Action
from reportgen.model.frozen_map import FrozenMap
from reportgen.model.project import Case
from reportgen.model.settings import SAFETY_FACTOR_KEYS
from reportgen.reading.project_file import ProjectFile
from reportgen.reading.rules.common import Names
from reportgen.reading.state import Origin

_CODE_THAT_TAKES = {"approach": "en1997", "factors": "en1997", "resistance_factors": "lrfd"}
_CODE_OF_RULE = {"en1990": "en1997", "asce7_asd": "global"}


def apply_design(file: ProjectFile, origin: Origin, findings: Findings) -> ProjectFile:
    """Return the file with its actions by their proper names."""
    own = origin.at("design")
    if origin.gave("design") and not own.is_sound:
        return file
    _check_keys_of_code(file, own, findings)
    refuse_safety_factors(file, origin.at("limits"), findings)
    if isinstance(file.combinations, str):
        _check_rule(file, origin, findings)
    if origin.at("combinations").is_sound:
        _check_keys_of_rule(file, own, findings)
    if file.load_cases:
        actions = _resolved_actions(file, own.at("actions"), findings)
        file = replace(file, design=replace(file.design, actions=actions))
    return file


def refuse_safety_factors(file: ProjectFile, limits: Origin, findings: Findings) -> None:
    """`limits` is the origin of the project's limits, or of a combination's."""
    if file.design.code == "global":
        return
    for key in filter(limits.gave, SAFETY_FACTOR_KEYS):
        message = (
            f"'{file.design.code}' has partial factors and no factor of safety. Remove '{key}', or"
            " set the 'code' of 'design' to 'global'."
        )
        findings.error("conflicting-keys", message, limits.place(key))


def _check_keys_of_code(file: ProjectFile, origin: Origin, findings: Findings) -> None:
    code = file.design.code
    for key, its_code in _CODE_THAT_TAKES.items():
        if origin.gave(key) and code != its_code:
            message = (
                f"'{key}' belongs to '{its_code}', and the code here is '{code}'. Remove it, or"
                f" write 'code: {its_code}'."
            )
            findings.error("conflicting-keys", message, origin.place(key))
    if code == "lrfd" and not file.design.resistance_factors:
        message = (
            "'lrfd' has no default resistance factors. Add those of your code, such as"
            " 'resistance_factors: {bearing: 0.45, sliding: 0.8}'."
        )
        findings.error("missing-key", message, origin.place("code"))


def _check_rule(file: ProjectFile, origin: Origin, findings: Findings) -> None:
    rule, design, where = str(file.combinations), file.design, origin.place("combinations")
    if design.code != _CODE_OF_RULE[rule]:
        message = (
            f"'{rule}' goes with 'design: {{code: {_CODE_OF_RULE[rule]}}}', and the code here is"
            f" '{design.code}'. Change the code, or write the combinations out."
        )
        findings.error("conflicting-keys", message, where)
    if not design.actions:
        first = next(iter(file.load_cases), "DEAD")
        message = (
            f"'{rule}' needs to know what each load case is. Add 'actions' to 'design', such as"
            f" 'actions: {{{first}: dead}}'."
        )
        findings.error("missing-key", message, where)
    elif all(action.type != "dead" for action in design.actions.values()):
        message = (
            f"No action is 'dead', and every combination of '{rule}' starts from the dead load."
            " Name its load case, with loads of 0 kN if there is none."
        )
        findings.error("missing-value", message, origin.place("design", "actions"))


def _check_keys_of_rule(file: ProjectFile, origin: Origin, findings: Findings) -> None:
    """Finds the keys of `design` that these combinations would pass over."""
    rule = file.combinations
    if origin.gave("settlement") and rule != "en1990":
        message = "'settlement' is not used: it chooses among the combinations of 'en1990'."
        findings.warn("unused-parameter", message, origin.place("settlement"))
    for name, action in file.design.actions.items():
        own = origin.at("actions", name)
        if action.psi and action.is_permanent:
            message = f"'{name}' is a permanent load, which always acts in full. Remove 'psi'."
            findings.error("conflicting-keys", message, own.place("psi"))
        elif action.psi and rule != "en1990":
            message = f"The 'psi' of '{name}' is not used: only 'combinations: en1990' takes it."
            findings.warn("unused-parameter", message, own.place("psi"))
        elif action.psi and not action.psi[0].si >= action.psi[1].si >= action.psi[2].si:
            message = f"The 'psi' of '{name}' rises. Check that its order is ψ0, ψ1, ψ2."
            findings.warn("unusual-value", message, own.place("psi"))
        if action.reversible and (fault := _why_not_reversible(action, rule)):
            message = f"'{name}' cannot be reversed: {fault}."
            findings.error("conflicting-keys", message, own.place("reversible"))


def _why_not_reversible(action: Action, rule: object) -> str | None:
    if action.is_permanent:
        return "a permanent load has one direction. Remove 'reversible'"
    if not isinstance(rule, str):
        return (
            "written combinations are taken as they stand. Remove 'reversible', and write the"
            " other direction with a negative factor"
        )
    if rule == "asce7_asd" and action.type != "wind":
        return "'asce7_asd' reverses only wind. Remove 'reversible', or write the combinations out"
    return None


def _resolved_actions(
    file: ProjectFile, origin: Origin, findings: Findings
) -> FrozenMap[str, Action]:
    if len(file.design.actions) > size_limits.ACTIONS:
        findings.error("limit", f"The limit is {size_limits.ACTIONS} actions.", origin.where)
        return FrozenMap()
    load_cases = Names(file.load_cases, "load case", findings)
    actions = {}
    for reference, action in file.design.actions.items():
        name = load_cases.resolve_key(reference, origin)
        if name in actions:
            message = f"Load case '{name}' has two actions. Keep one."
            findings.error("repeated-key", message, origin.at(reference).name_where)
        elif name:
            actions[name] = action
    return FrozenMap(actions)


def warn_of_idle_factors(
    file: ProjectFile, cases: Sequence[Case], origin: Origin, findings: Findings
) -> None:
    """Warns of national values that bear on no result."""
    situations = {(case.situation, case.is_generated) for case in cases}
    in_force = {
        key
        for situation, is_generated in situations
        if situation
        for key in en1997.keys_in_force(situation, is_generated).values()
    }
    typed = origin.at("design", "factors")
    if idle := [str(key) for key in typed.parts if key not in in_force]:
        message = (
            f"No combination takes the national value of {listing(map(repr, idle))}. Those in"
            f" force are {listing(sorted(in_force), most=30) or 'none'}."
        )
        if not isinstance(file.combinations, str):
            message += " A written combination keeps its own load factors."
        findings.warn("unused-parameter", message, typed.place(idle[0]))
