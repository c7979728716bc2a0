"""How the project file names a table and says how to read it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from reportgen.model.declaration import InputSection, optional, required
from reportgen.model.forms import FILLED_LINE, LINE, Choice, Named
from reportgen.model.frozen_map import EMPTY

Downward = Literal["positive", "negative"]


@dataclass(frozen=True, kw_only=True)
class TableSource(InputSection):
    """A table of footings or loads. A lone path stands for `table`."""

    table: str = required(FILLED_LINE, "The path of a CSV or XLSX file.")
    sheet: str = optional(LINE, "The sheet of a workbook.", "")
    columns: Mapping[str, str] = optional(
        Named(FILLED_LINE, "force: FZ"), "Our name for a column, and the table's own.", EMPTY
    )
    downward: Downward = optional(
        Choice(Downward), "The sign of a downward load in the table.", "positive"
    )
