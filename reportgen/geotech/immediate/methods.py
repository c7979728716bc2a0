"""The methods of immediate settlement, by their names in the project file.

Each name in `ImmediateMethod` is a module of this folder, which declares its `METHOD`.
"""

from importlib import import_module
from typing import get_args

from reportgen.geotech.immediate.method import Method
from reportgen.model.settings import ImmediateMethod

METHODS: dict[str, Method] = {
    name: import_module(f"{__package__}.{name}").METHOD
    for name in get_args(ImmediateMethod)
    if name != "none"
}
