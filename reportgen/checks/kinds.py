"""Every kind of check, in the order in which the results give them."""

from reportgen.checks.angular_distortion import AngularDistortion
from reportgen.checks.bearing import Bearing
from reportgen.checks.differential import DifferentialSettlement
from reportgen.checks.kind import CheckKind
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.total import TotalSettlement
from reportgen.checks.sliding import Sliding
from reportgen.checks.overturning import Overturning
from reportgen.checks.uplift import Uplift
from reportgen.checks.bearing_pressure import BearingPressure
from reportgen.checks.tilt import Tilt

KINDS: tuple[type[CheckKind], ...] = (
    TotalSettlement,
    DifferentialSettlement,
    AngularDistortion,
    Bearing,
    Sliding,
    Overturning,
    Uplift,
    BearingPressure,
    Tilt,
)
FOOTING_KINDS = tuple(kind for kind in KINDS if issubclass(kind, FootingCheck))
