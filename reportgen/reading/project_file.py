"""The whole project file."""

from typing import Annotated

from reportgen.model.calculations import Calculation
from reportgen.model.fields import optional, required
from reportgen.model.heading import About, ReportOptions
from reportgen.model.settings import Analysis, Limits
from reportgen.model.soil import Profile
from reportgen.model.structure import Combination, Footing, LoadCase
from reportgen.reading.sections import Label, Named, Section
from reportgen.reading.values.numbers import Mark
from reportgen.reading.values.words import Choice, FormatVersion

DECIMAL_MARK = Choice(Mark)


class ProjectFile(Section):
    """A reportgen project file."""

    format: Annotated[int, FormatVersion()] = required("The version of the format: `format: 1`.")
    decimal_mark: Annotated[Mark | None, DECIMAL_MARK] = optional(
        "Needed only to settle a number such as 1,500."
    )
    project: About = required("The title and what else the cover says, such as {title: Warehouse}.")
    report: ReportOptions = optional(
        "How the report looks. It never changes a result.", ReportOptions.model_construct()
    )
    soil_profiles: Annotated[dict[Label, Profile], Named("BH1: ...")] = optional(
        "The soil profiles, by name.", {}
    )
    footings: Annotated[dict[Label, Footing], Named("F1: {width: 2 m, ...}")] = optional(
        "The footings by name, or a table of them.", {}
    )
    load_cases: Annotated[dict[Label, LoadCase], Named("dead: {loads: ...}")] = optional(
        "The load cases by name, or a table of them.", {}
    )
    combinations: Annotated[
        dict[Label, Combination], Named("service: {factors: ...}", may_be_empty=True)
    ] = optional("Needed with several load cases. A single one is analysed as it stands.", {})
    analysis: Analysis = optional("The methods.", Analysis.model_construct())
    limits: Limits = optional("What the results are checked against.", Limits.model_construct())
    calculations: Annotated[
        dict[Label, Calculation], Named("drain: {steps: ...}", may_be_empty=True)
    ] = optional("The engineer's own working. A file may hold nothing else.", {})
