"""Tells a column that pulls up from loads that were all given with the wrong sign."""

import numpy as np

from reportgen.diagnostics import Findings, listing
from reportgen.geotech.loading.load_table import LoadTable
from reportgen.model.project import Project

_REMEDY = "A downward force is positive: check the signs (a table takes 'downward: negative')."


def check_signs(project: Project, loads: LoadTable, findings: Findings) -> None:
    forces = loads.totals("force")
    is_pulled = forces < 0
    lasting = project.settlement_cases or list(range(len(project.cases)))
    always_pulled = is_pulled[:, lasting].all(axis=1)
    names = [project.footings[footing].name for footing in np.flatnonzero(always_pulled)]
    if not names:
        return
    where = project.places.of("footings", names[0])
    if is_pulled.all():
        message = f"The total force on {listing(names)} acts upward in every combination."
        findings.error("upward-force", f"{message} {_REMEDY}", where)
    elif not (forces[:, lasting] > 0).any():
        message = f"The force on {listing(names)} acts upward in service, and none acts downward."
        findings.warn("upward-force", f"{message} {_REMEDY}", where)
