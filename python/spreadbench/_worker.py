"""Long calls into the library run on a thread of their own, while the caller waits.

So Ctrl-C reaches the caller at once, wherever the C code is. It also makes a fork safe. OpenMP keeps a team for each
thread that has used it, and would wait for ever on one that the child has not inherited, but a new thread gets a new
team.
"""
from __future__ import annotations

import ctypes
import os
import queue
import sys
import threading
from typing import Callable, Generic, TypeVar, Union

from . import _header as h
from ._cores import free_this_thread
from ._library import USUAL_THREADS, library, this_thread

Result = TypeVar("Result")
Progress = Union[bool, Callable[[str, float], object]]

SECONDS_BETWEEN_REPORTS = 0.1
SECONDS_TO_WIND_DOWN = 0.3

_hook = ctypes.cast(library.sb_watch_progress, ctypes.c_void_p)
_idle: list[queue.SimpleQueue[Callable[[], threading.Lock]]] = []
os.register_at_fork(after_in_child=_idle.clear)


def _serve(jobs: queue.SimpleQueue[Callable[[], threading.Lock]]) -> None:
    this_thread.is_worker = True
    free_this_thread(library)
    while True:
        finished = jobs.get()()
        _idle.append(jobs)
        finished.release()


def _submit(job: Callable[[], threading.Lock]) -> None:
    try:
        jobs = _idle.pop()
    except IndexError:
        jobs = queue.SimpleQueue()
        threading.Thread(target=_serve, args=(jobs,), name="spreadbench", daemon=True).start()
    jobs.put(job)


class _Job(Generic[Result]):
    def __init__(self, work: Callable[[], Result], threads: int) -> None:
        self.work = work
        self.threads = threads
        self.outcome: list[Result] = []
        self.faults: list[BaseException] = []
        self.finished = threading.Lock()
        self.finished.acquire()

    def __call__(self) -> threading.Lock:
        try:
            library.omp_set_num_threads(self.threads)
            self.outcome.append(self.work())
        except BaseException as fault:
            self.faults.append(fault)
        return self.finished


class Watcher:
    """Runs the steps of one call, shows their progress, and cancels them."""

    def __init__(self, progress: Progress = False, threads: int | None = None) -> None:
        self._progress = progress
        self._threads = threads or USUAL_THREADS
        self._watch = h.sb_watch()
        self._hooks = h.sb_hooks(progress=_hook, context=ctypes.addressof(self._watch))
        self.hooks_address = ctypes.addressof(self._hooks)

    def _show(self, step: str, done: float) -> None:
        if callable(self._progress):
            self._progress(step, done)
        elif self._progress:
            print(f"\r{step} [{'#' * int(20 * done):20}] {done:4.0%}", end="", file=sys.stderr, flush=True)

    def run(self, step: str, work: Callable[[], Result]) -> Result:
        """Does `work` on a worker. After an interrupt it may outlive this call, so it must hold all that it uses."""
        self._watch.done, self._watch.cancel = 0, False
        job = _Job(lambda: (work(), self)[0], self._threads)
        try:
            _submit(job)
            while not job.finished.acquire(timeout=SECONDS_BETWEEN_REPORTS):
                self._show(step, min(1.0, self._watch.done))
            if job.outcome:
                self._show(step, 1.0)
        except BaseException:
            self._watch.cancel = True
            if not job.outcome and not job.faults:
                job.finished.acquire(timeout=SECONDS_TO_WIND_DOWN)
            raise
        finally:
            if self._progress is True:
                print(file=sys.stderr)
        if job.faults:
            raise job.faults.pop()
        return job.outcome.pop()
