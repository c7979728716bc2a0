"""Every kind of check, in the order in which the results give them."""

from reportgen.checks.angular_distortion import AngularDistortion
from reportgen.checks.bearing import Bearing
from reportgen.checks.differential import DifferentialSettlement
from reportgen.checks.kind import CheckKind
from reportgen.checks.of_footings import FootingCheck
from reportgen.checks.total import TotalSettlement

KINDS: tuple[type[CheckKind], ...] = (
    TotalSettlement,
    DifferentialSettlement,
    AngularDistortion,
    Bearing,
)
FOOTING_KINDS = tuple(kind for kind in KINDS if issubclass(kind, FootingCheck))
