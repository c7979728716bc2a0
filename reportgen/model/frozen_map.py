"""A dictionary that cannot be changed, so that the data which holds it can be hashed."""

from typing import Any, NoReturn, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class FrozenMap(dict[Key, Value]):
    __slots__ = ()

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenMap, (dict(self),)

    def _refuse_change(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError("A FrozenMap cannot be changed. Make a new one.")

    __setitem__ = __delitem__ = __ior__ = _refuse_change
    clear = pop = popitem = setdefault = update = _refuse_change


EMPTY: FrozenMap[Any, Any] = FrozenMap()
