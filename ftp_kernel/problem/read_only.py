"""Dictionaries that cannot be changed. Unlike mapping proxies, they pickle and copy."""

from typing import NoReturn, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class FrozenDict(dict[Key, Value]):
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
