"""Quicker dataclasses, for the plain data that a scene makes by the thousand."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(*, eq: bool = True) -> Callable[[type[T]], type[T]]:
    """A dataclass that only mypy keeps frozen: one that guards itself takes three times as long to make."""
    return dataclass(eq=eq, unsafe_hash=eq)


@cache
def _arguments(kind: type[Any]) -> tuple[list[str], Callable[[Any], tuple[Any, ...]]]:
    names = [one.name for one in fields(kind) if one.init]
    # With a single name, attrgetter would give no tuple.
    return names, attrgetter(*names, names[0])


if TYPE_CHECKING:
    from dataclasses import replace as replace
else:

    def replace(original: T, /, **changes: Any) -> T:
        """As `dataclasses.replace`, in half the time. Only mypy notices a name that is no field's."""
        names, values = _arguments(type(original))
        return type(original)(*map(changes.get, names, values(original)))
