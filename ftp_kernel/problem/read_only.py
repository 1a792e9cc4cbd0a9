"""What lets results behave as values: they cannot be changed, and they equal their copies."""

from typing import NoReturn, TypeVar

import numpy as np

Key = TypeVar("Key")
Value = TypeVar("Value")


class FrozenDict(dict[Key, Value]):
    """Unlike a mapping proxy, it pickles."""

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("A result is read-only. Change a copy, made with dict(...).")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict[Key, Value]]]:
        return FrozenDict, (dict(self),)


class ReadOnly:
    """Makes the dictionaries in a frozen dataclass read-only too."""

    def __post_init__(self) -> None:
        fields = vars(self)
        fields.update({k: FrozenDict(v) for k, v in fields.items() if type(v) is dict})


class HoldsArrays:
    """Equality for a dataclass with arrays among its fields, where == would give an array."""

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return False
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return all(np.array_equal(a, b) if isinstance(a, np.ndarray) else a == b for a, b in pairs)

    def __hash__(self) -> int:
        return hash(tuple(x for x in vars(self).values() if isinstance(x, float)))
