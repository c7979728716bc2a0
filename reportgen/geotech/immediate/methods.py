"""The methods of immediate settlement, by their names in the project file."""

from reportgen.geotech.immediate import (
    burland_burbidge,
    de_beer,
    influence_factor,
    layered,
    plate_load,
    schmertmann,
    steinbrenner,
)

METHODS = {
    "layered": layered.METHOD,
    "steinbrenner": steinbrenner.METHOD,
    "influence_factor": influence_factor.METHOD,
    "de_beer": de_beer.METHOD,
    "schmertmann": schmertmann.METHOD,
    "burland_burbidge": burland_burbidge.METHOD,
    "plate_load": plate_load.METHOD,
}
