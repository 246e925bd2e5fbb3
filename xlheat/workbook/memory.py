"""Python's search for reference cycles, which takes a third of the time while a large workbook is built up."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def uncollected() -> Iterator[None]:
    """Leave that search to a later full collection."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            if not gc.get_freeze_count():  # this counts the new objects as old, or all would be searched at once
                gc.freeze()
                gc.unfreeze()
            gc.enable()
