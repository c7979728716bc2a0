"""Warns where new fill is heavy for the clay below it, since its edge is not checked."""

from reportgen.calc.kinds import STRESS
from reportgen.calc.quantity import printed
from reportgen.geotech.ground.overburden import Ground
from reportgen.geotech.loading.problems import Problem
from reportgen.geotech.stability.strength import least_undrained_strength
from reportgen.model.project import Project

# The edge of a wide fill fails at about 5.14 times the strength, so this leaves a factor of 1.7.
_MOST_OVER_STRENGTH = 3


def heavy_fill(project: Project, ground: Ground) -> Problem | None:
    """Return a warning if the new fill weighs over three times the strength of a clay below it."""
    clays = [
        (strength, index)
        for index, layer in enumerate(ground.layers)
        if (strength := least_undrained_strength(layer)) and not layer.new_fill
    ]
    if not clays or ground.fill_weight <= _MOST_OVER_STRENGTH * min(clays)[0]:
        return None
    strength, index = min(clays)
    weight, least = (
        printed(value, STRESS.unit(project.report.units), 3).label
        for value in (ground.fill_weight, strength)
    )
    message = (
        f"The new fill puts {weight} on layer '{ground.names[index]}', whose undrained strength is"
        f" {least}. At over three times the strength its edge may slip, and that is not checked."
        " Check the slope, or place the fill in stages."
    )
    where = project.places.of("soil_profiles", ground.name, "layers", index)
    return Problem("fill-stability", message, where)
