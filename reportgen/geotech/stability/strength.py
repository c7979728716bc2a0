"""A layer's strength in each condition, with the partial factors of a design code on it."""

from typing import Literal

from reportgen.calc.brief import Omitted, choose_briefly, omitted_if, work_briefly
from reportgen.calc.evaluation import Array
from reportgen.calc.formula import Book, Source
from reportgen.calc.kinds import ANGLE, RATIO, STRESS
from reportgen.calc.sheet import Values
from reportgen.geotech.ground.gradient import least_between
from reportgen.geotech.loading.batch import Loadings
from reportgen.geotech.symbols import COMMON, DEFINITION
from reportgen.model.investigation.parameters import ends_of
from reportgen.model.soil import Layer

Condition = Literal["undrained", "drained"]
# The two depths in m between which a strength that varies is taken at its least.
Reach = tuple[Array, Array]
STRENGTH_KEYS: dict[Condition, str] = {
    "undrained": "undrained_strength",
    "drained": "friction_angle",
}

EN1997 = Source("EN 1997-1:2004")
BOOK = Book(EN1997, (COMMON,))
BOOK.given("phi'", ANGLE, "Effective friction angle")
BOOK.given("c'", STRESS, "Effective cohesion")
BOOK.given("q_u", STRESS, "Unconfined compressive strength")
BOOK.given("gamma_phi", RATIO, "Partial factor on the tangent of a friction angle")
BOOK.given("gamma_c'", RATIO, "Partial factor on effective cohesion")
BOOK.given("gamma_cu", RATIO, "Partial factor on undrained strength")
FROM_UNCONFINED = BOOK.formula("s_u = q_u / 2", STRESS, "Undrained strength", DEFINITION)
FRICTION = BOOK.formula(
    "phi_d = atan(tan(phi') / gamma_phi) * 180 deg / pi", ANGLE, "Design friction angle"
)
UNFACTORED_FRICTION = BOOK.case("phi_d = phi'", "with no factor", DEFINITION)
COHESION = BOOK.formula("c_d = c' / gamma_c'", STRESS, "Design cohesion or undrained strength")
UNDRAINED = BOOK.case("c_d = s_u / gamma_cu", "undrained")


def conditions(layer: Layer) -> list[Condition]:
    """Those in which the layer has a strength."""
    found: list[Condition] = []
    if layer.undrained_strength or layer.unconfined_strength:
        found.append("undrained")
    if layer.friction_angle:
        found.append("drained")
    return found


def may_fail_undrained(layer: Layer) -> bool:
    """Tell whether the layer's type or its parameters show it to be a fine-grained soil."""
    is_clay = layer.is_fine_grained or layer.consolidates or layer.has("undrained_modulus")
    return is_clay and layer.soil_type != "rock"


def least_undrained_strength(layer: Layer) -> float:
    """Return the least undrained strength in Pa anywhere in the layer, and 0 if it has none."""
    given = layer.undrained_strength or layer.unconfined_strength
    least = min(end.si for end in ends_of(given)) if given else 0.0
    return least if layer.undrained_strength else float(FROM_UNCONFINED(q_u=least))


def friction_factor(loadings: Loadings) -> Values:
    return omitted_if(loadings.of_case(lambda case: case.partial_factors.friction), 1)


def undrained_strength(loadings: Loadings, index: int, layer: Layer, reach: Reach) -> Values:
    """Work the design value in Pa, one a loading, where `layer` is the profile's layer `index`."""
    sheet, extent = loadings.sheet.scope(BOOK), loadings.ground.extents[index]
    if layer.undrained_strength:
        least_between(sheet, "s_u", layer.undrained_strength, extent, reach)
    else:
        assert layer.unconfined_strength is not None
        least_between(sheet, "q_u", layer.unconfined_strength, extent, reach)
        sheet.work(FROM_UNCONFINED)
    factor = loadings.of_case(lambda case: case.partial_factors.undrained_strength)
    sheet.let(gamma_cu=omitted_if(factor, 1))
    work_briefly(sheet, UNDRAINED)
    return sheet.names["c_d"]


def design_strength(
    loadings: Loadings, index: int, layer: Layer, condition: Condition, reach: Reach
) -> tuple[Values, Values]:
    """The cohesion in Pa and the friction angle in radians, one value a loading."""
    if condition == "undrained":
        return undrained_strength(loadings, index, layer, reach), Omitted(loadings.zeros())
    assert layer.friction_angle is not None
    sheet, extent = loadings.sheet.scope(BOOK), loadings.ground.extents[index]
    factor = loadings.of_case(lambda case: case.partial_factors.cohesion)
    least_between(sheet, "phi'", layer.friction_angle, extent, reach)
    sheet.let({"c'": omitted_if(least_between(sheet, "c'", layer.cohesion, extent, reach), 0)})
    sheet.let({"gamma_phi": friction_factor(loadings), "gamma_c'": omitted_if(factor, 1)})
    choose_briefly(sheet, sheet["gamma_phi"] != 1, FRICTION, UNFACTORED_FRICTION)
    work_briefly(sheet, COHESION)
    return sheet.names["c_d"], sheet.names["phi_d"]
