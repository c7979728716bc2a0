"""What the report says of itself: the `project` and `report` sections."""

import datetime
from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal

from reportgen.calc.kinds import System
from reportgen.model.fields import Line, Prose, RequiredLine, optional, required
from reportgen.reading.nodes import Scalar
from reportgen.reading.sections import Listed, Reading, Section
from reportgen.reading.values.words import Choice, Day

Status = Literal["draft", "preliminary", "final"]
Paper = Literal["A4", "Letter"]
Detail = Literal["summary", "standard", "full"]


class Company(Section):
    name: Line = optional("The office's name.", "")
    address: Line = optional("Its address.", "")
    logo: Line = optional("The path of an SVG, PNG or JPEG file.", "")

    @classmethod
    def shorthand(cls, scalar: Scalar, reading: Reading) -> str:
        return "name"


class Engineer(Section):
    other_spellings: ClassVar[Mapping[str, str]] = {"license": "licence"}

    name: Line = optional("The engineer of record.", "")
    licence: Line = optional("The licence number. `license` is read too.", "")
    jurisdiction: Line = optional("Where the licence is held.", "")


class Revision(Section):
    id: RequiredLine = required("The revision's mark, such as A.")
    date: Annotated[datetime.date, Day()] = required("Its date, such as 2026-03-02.")
    description: Prose = optional("What changed.", "")
    by: Line = optional("Who prepared it.", "")
    checked: Line = optional("Who checked it.", "")
    approved: Line = optional("Who approved it.", "")


class About(Section):
    title: RequiredLine = required("The project's name.")
    number: Line = optional("The job number.", "")
    client: Line = optional("The client.", "")
    location: Line = optional("The site.", "")
    purpose: Prose = optional("What the calculation is for.", "")
    assumptions: Annotated[tuple[Prose, ...], Listed("assumptions")] = optional(
        "The engineer's assumptions, a sentence each.", ()
    )
    status: Annotated[Status, Choice(Status)] = optional("The stage of the report.", "draft")
    company: Company = optional("The office that issues the report.", Company.model_construct())
    engineer: Engineer = optional("The engineer of record.", Engineer.model_construct())
    revisions: Annotated[tuple[Revision, ...], Listed("revisions", most=200)] = optional(
        "Oldest first. The last gives the report its revision and date.", ()
    )

    @property
    def revision(self) -> Revision | None:
        return self.revisions[-1] if self.revisions else None


class ReportOptions(Section):
    units: Annotated[System, Choice(System, {"metric": "si", "imperial": "us"})] = optional(
        "The units that the report prints.", "si"
    )
    paper: Annotated[Paper | None, Choice(Paper)] = optional("A4, or Letter with `units: us`.")
    detail: Annotated[Detail, Choice(Detail)] = optional("How much working is shown.", "standard")
    templates: Line = optional("A folder whose templates and CSS override ours.", "")

    @property
    def paper_size(self) -> Paper:
        return self.paper or ("Letter" if self.units == "us" else "A4")
