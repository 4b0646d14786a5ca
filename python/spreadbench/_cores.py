"""Keeps the cores that this process was given."""
from __future__ import annotations

import contextlib
import os
from typing import Iterator


@contextlib.contextmanager
def cores_kept() -> Iterator[None]:
    """Under OMP_PROC_BIND, OpenMP binds the thread that loads it to one core. Every child would inherit that."""
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
    try:
        yield
    finally:
        if cores:
            os.sched_setaffinity(0, cores)
