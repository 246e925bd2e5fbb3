"""Values that are worked out when they are first asked for, as many trials never need them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cached_property, wraps
from typing import TypeVar

from xlheat.symbolic.findings import changed, current


class Lazy:
    def __init__(self) -> None:
        self._active = current().active

    def as_made(self) -> AbstractContextManager[None]:
        """Steps in the branch where this object was made. In that of whoever asks first, they could be blank."""
        return changed(current(), active=self._active)


_Owner = TypeVar("_Owner", bound=Lazy)
_Value = TypeVar("_Value")


def once(method: Callable[[_Owner], _Value]) -> cached_property[_Value]:
    @wraps(method)
    def calculate(self: _Owner) -> _Value:
        with self.as_made():
            return method(self)

    return cached_property(calculate)
