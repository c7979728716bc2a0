"""The basis: purpose, assumptions, methods, every default relied on, and what is not covered."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.calc.entries import Heading, Note
from reportgen.calc.prose import prose
from reportgen.diagnostics import listing
from reportgen.geotech.immediate.methods import METHODS
from reportgen.geotech.stability.bearing_factors import BEARING_METHODS
from reportgen.geotech.stress import distribution, neighbours
from reportgen.model.project import Project
from reportgen.report.chapters.settings import defaults_relied_on, settings_table
from reportgen.report.document import Block, Bullets, Section
from reportgen.site.site import Site
from reportgen.studies.results import Studied

_READING = (
    "Each equation is printed as symbols = numbers = result. Results are carried unrounded, and "
    "every line works out as printed to within one unit of its last digit. An inverse sine, "
    "cosine or tangent is in radians."
)
_RIGIDITY = (
    "A flexible footing presses evenly on the soil. On clay it settles as a dish, most at the "
    "centre; on sand the edges, which are least confined, settle most. A rigid footing settles "
    "evenly, so its contact pressure is not even: it is highest at the edges on clay, and at the "
    "centre on sand. Settlement is given under the centre, or where a wall settles most, and "
    "moments do not change it."
)
_TOTAL = (
    "The total is the immediate settlement, all the primary settlement, and the secondary "
    "compression to the design life."
)
_AT_HANDOVER = " At handover a lone layer is also solved by finite volumes, and the slower counts."
_NOT_COVERED = (
    "The rise of unloaded ground is not computed. Nor is movement from swelling or collapsing soil,"
    " changes of groundwater, nearby excavation, mining and cavities, scour, or earthquake."
)
_NOT_COVERED_IN_TIME = (
    "The rise of an excavation's floor is not computed. Nor is movement from swelling or "
    "collapsing soil, changes of groundwater that no load case gives, nearby excavation, mining "
    "and cavities, scour, or earthquake. The stability of a fill is not checked, and no gain of "
    "strength counts."
)


def basis(analysed: Studied) -> Section:
    project, about = analysed.project, analysed.project.about
    blocks: list[Block] = [Note(about.purpose)] if about.purpose else []
    blocks.append(Note(_READING))
    if project.weighed_masses:
        typed = listing(mass.text for mass in project.weighed_masses)
        blocks.append(
            Note(
                "A mass typed where a force belongs is taken as its weight under standard gravity:"
                f" {typed}."
            )
        )
    if documents := tuple(filter(None, about.documents)):
        blocks += [Heading("Documents relied on"), Bullets(documents)]
    if assumptions := tuple(filter(None, about.assumptions)):
        blocks += [Heading("Assumptions"), Bullets(assumptions)]
    if sites := analysed.sites:
        project = sites[0].project
        methods = dict.fromkeys(text for site in sites for text in _methods(site))
        blocks += [Heading("Methods"), Bullets(tuple(methods))]
        blocks += [Heading("Settings, limits and defaults"), settings_table(project)]
        if defaults := tuple(defaults_relied_on(project)):
            blocks.append(Bullets(defaults))
        is_staged = project.schedule or project.water_tables
        not_covered = _NOT_COVERED_IN_TIME if is_staged else _NOT_COVERED
        blocks += [Heading("Limits of the methods"), Bullets((_RIGIDITY, not_covered))]
    settings = ("analysis",), ("limits",), ("allowable_pressure",)
    return Section("Basis", blocks, inputs=settings, defaults=("",))


def _in_time(project: Project) -> str:
    profiles = project.profiles.values()
    pairs = (pair for profile in profiles for pair in pairwise(profile.layers))
    has_stacks = any(upper.consolidates and lower.consolidates for upper, lower in pairs)
    if not (has_stacks or project.schedule or any(profile.drains for profile in profiles)):
        return (
            "The load is applied at once. Each layer consolidates by itself, by Terzaghi's series "
            "for a uniform initial pore pressure."
        )
    return (
        "A lone layer that is loaded at once follows Terzaghi's series. Touching layers, staged"
        " loads and drains are solved by finite volumes on each vertical, with no flow sideways"
        " but to the drains, which have no resistance of their own."
    )


def _methods(site: Site) -> Iterator[str]:
    footings = site.project.footings
    bounded = [placed.analysis for placed in site.project.bounded_footings]
    names = dict.fromkeys(
        name for own in bounded for name in (own.immediate, *own.compare) if name != "none"
    )
    for method in map(METHODS.__getitem__, names):
        yield f"Immediate settlement: {method.title}. {method.variant} {method.limits}"
    if len(bounded) < len(footings):
        yield (
            "A wide load adds its pressure at every depth below it, and compresses the soil in one"
            " dimension."
        )
    layers = site.project.layers_in_use
    if any(layer.consolidates for layer in layers):
        spread = listing(distribution.SOURCES[placed.analysis.stress].label for placed in footings)
        yield (
            "Primary consolidation is one-dimensional, summed over sublayers under the centre,"
            f" with no reduction for rigidity. Added stress: {spread}. Automatic sublayers are"
            " graded to stay within 1 % of the exact integral. In the elastic methods a"
            " consolidating layer has its undrained modulus and a Poisson's ratio of 0.5."
        )
    if any(layer.cv or layer.permeability or layer.creeps for layer in layers):
        at_handover = _AT_HANDOVER if site.project.has_handover else ""
        yield f"{_in_time(site.project)}{at_handover} {_TOTAL}"
    if any(layer.new_fill for layer in layers):
        yield (
            "New fill is soil to a footing that stands in it. Its weight is a wide load on the"
            " ground below, from time zero. Fill that consolidates is loaded by its own weight too."
        )
    if site.settlement.neighbours.is_placed and any(own.interaction for own in bounded):
        text = (
            "Neighbours add their stress in consolidation and in De Beer's method, and their "
            "layered compression in the elastic methods, on the footing's own profile. The "
            "other methods are for a lone footing."
        )
        if not site.settlement.neighbours.is_exact:
            text += (
                f" A neighbour beyond {neighbours.POINT_BEYOND_DIAGONALS} of its diagonals acts as "
                "a point load, and distant ones in clusters; the total stays within 1 %."
            )
        yield text
    is_global = site.project.design.code == "global"
    on_net = " The factor of safety is on net pressure." if is_global else ""
    methods = map(site.project.bearing_method, site.project.bounded_footings)
    for name in dict.fromkeys(name for name in methods if name != "none"):
        method_of_bearing = BEARING_METHODS[name]
        yield prose(
            f"Bearing capacity: {method_of_bearing.title}. {method_of_bearing.variant} Every layer"
            " is checked with each strength that it has, a deeper one with the shear of punching"
            f" down to it. An eccentric load bears on the effective area.{on_net}"
        )
    if site.load_table.acts("force_x", "force_y").any():
        yield "No passive pressure on the footing's side is counted against sliding."
