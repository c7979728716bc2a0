"""Every kind of check, in the order in which the results give them."""

from reportgen.checks.angular_distortion import AngularDistortion
from reportgen.checks.corrected_total import CorrectedTotal
from reportgen.checks.differential import DifferentialSettlement
from reportgen.checks.dishing import Dishing
from reportgen.checks.kind import CheckKind
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.stability.base_heave import BaseHeave
from reportgen.checks.stability.bearing import Bearing
from reportgen.checks.stability.bearing_pressure import BearingPressure
from reportgen.checks.stability.group_bearing import GroupBearing
from reportgen.checks.stability.overturning import Overturning
from reportgen.checks.stability.sliding import Sliding
from reportgen.checks.stability.tilt import Tilt
from reportgen.checks.stability.uplift import Uplift
from reportgen.checks.total import TotalSettlement

KINDS: tuple[type[CheckKind], ...] = (
    TotalSettlement,
    CorrectedTotal,
    DifferentialSettlement,
    AngularDistortion,
    Dishing,
    Bearing,
    GroupBearing,
    BaseHeave,
    Sliding,
    Overturning,
    Uplift,
    BearingPressure,
    Tilt,
)
FOOTING_KINDS = tuple(kind for kind in KINDS if issubclass(kind, FootingCheck))
