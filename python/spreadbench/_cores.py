"""Keeps the cores that this process was given, where OMP_PROC_BIND would take them away."""
from __future__ import annotations

import contextlib
import ctypes
import os
import re
from pathlib import Path
from typing import Any, Iterator

CAN_BIND = hasattr(os, "sched_getaffinity")


@contextlib.contextmanager
def cores_kept() -> Iterator[None]:
    """Under OMP_PROC_BIND, OpenMP binds the thread that loads it to one core. Every child would inherit that."""
    cores = os.sched_getaffinity(0) if CAN_BIND else None
    try:
        yield
    finally:
        if cores:
            os.sched_setaffinity(0, cores)


def cores_were_taken() -> bool:
    """Whether another library's OpenMP has bound this thread to one place, of several that the parent process has."""
    binding = os.environ.get("OMP_PROC_BIND", os.environ.get("OMP_PLACES", "false")).lower() != "false"
    if not CAN_BIND or not binding:
        return False
    with contextlib.suppress(OSError):
        loaded = re.search(r"/lib[gi]?omp", Path("/proc/self/maps").read_text())
        return bool(loaded) and os.sched_getaffinity(0) < os.sched_getaffinity(os.getppid())
    return False


def free_this_thread(openmp: Any) -> None:
    """OpenMP binds each thread that starts a team to its first place, so the workers of a pool would share one core."""
    if not CAN_BIND or not openmp.omp_get_num_places():
        return
    openmp.omp_get_place_num()  # This makes it bind the thread now, and not later.
    cores: set[int] = set()
    for place in range(openmp.omp_get_num_places()):
        ids = (ctypes.c_int * openmp.omp_get_place_num_procs(place))()
        openmp.omp_get_place_proc_ids(place, ids)
        cores.update(ids)
    with contextlib.suppress(OSError):
        os.sched_setaffinity(0, cores)
