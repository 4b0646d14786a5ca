"""The shared library: loading it, calling it, and turning its codes into Python's errors and warnings."""
from __future__ import annotations

import contextlib
import ctypes
import importlib.util
import itertools
import os
import re
import subprocess
import sys
import threading
import types
import warnings
from pathlib import Path
from typing import Any, Callable, Iterator

from . import _header as h
from ._cores import cores_kept, cores_were_taken

FOLDER = Path(__file__).resolve().parent
SWITCHES = ("reverse", "lcc", "drop-isolated", "bipartite", "certify", "edges", "curve", "temporal", "aggregate")
PROGRAM = FOLDER / "native" / "spreadbench"

_bound_before = cores_were_taken()
try:
    with cores_kept():
        _loaded = ctypes.CDLL(str(FOLDER / "native" / "libspreadbench.so"))
except OSError as fault:
    raise ImportError(f"spreadbench cannot load its library ({fault}); install it with pip, which builds it") from None
# Only declared functions can be called, for ctypes would silently cut the pointers of any other to 32 bits.
library: Any = types.SimpleNamespace(**{name: getattr(_loaded, name) for name in h.FUNCTIONS})
for _name, (_result, _arguments) in h.FUNCTIONS.items():
    getattr(library, _name).restype = _result
    getattr(library, _name).argtypes = [h.ARGUMENTS[letter] for letter in _arguments]


class SpreadbenchWarning(UserWarning):
    """Something is in doubt: how a file was read, or whether a result is as good as was asked for.

    >>> import warnings
    >>> with warnings.catch_warnings(record=True) as doubts:
    ...     warnings.simplefilter("always", sb.SpreadbenchWarning)
    ...     _ = sb.spread("grid:n=100", [0], p=0.5, precision=0.001, runs=100)
    >>> str(doubts[0].message)[:38]
    'the precision of 0.001 was not reached'
    """


def program_environment() -> dict[str, str]:
    """Lets the program fetch data and draw with this Python, and find a wheel's libraries even without /proc."""
    pictures = {"SPREADBENCH_PICTURES": str(FOLDER / "_pictures.py")} if importlib.util.find_spec("matplotlib") else {}
    return {"SPREADBENCH_PYTHON": sys.executable, "LD_ORIGIN_PATH": str(PROGRAM.parent), **pictures, **os.environ}


def in_python_terms(message: str) -> str:
    """Rewrites advice about the command line's options as advice about keywords."""
    switches = {"directed": "directed=True", "undirected": "directed=False", "input-format": "format", "with": "add="}
    switches["from"] = "from_"
    switches.update({name: name.replace("-", "_") + "=True" for name in SWITCHES})
    message = re.sub(
        r"--(header|comments|missing|zeros|encoding|member|columns|input-format) ([\w,-]*\w)", r"--\1='\2'", message
    )
    message = re.sub(r"(?<![\w'-])-([pqk])\b", r"\1", message.replace("-p file", "p='file'"))
    return re.sub(
        r"(?<![\w'-])--([a-z][a-z-]*)", lambda found: switches.get(found[1], found[1].replace("-", "_")), message
    )


def warn(message: str) -> None:
    """Warns at the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(in_python_terms(message), SpreadbenchWarning, stacklevel=level)


def decoded(text: bytes) -> str:
    """A message of the library, which may have been cut in the middle of a character."""
    return text.decode(errors="replace")


def listing(*words: str) -> bytes:
    """What `spreadbench list` prints, as CSV."""
    done = subprocess.run([PROGRAM, "list", *words, "--format=csv"], capture_output=True, env=program_environment())
    if done.returncode:
        raise OSError(decoded(done.stderr).strip())
    return done.stdout


def encoded(name: str, text: object) -> bytes:
    """A string or a path for C, which would stop at a NUL."""
    if not isinstance(text, (str, os.PathLike)):
        raise TypeError(f"{name} must be a string, not {type(text).__name__}")
    result = os.fsencode(text)
    if b"\0" in result:
        raise ValueError(f"{name} holds a NUL character")
    return result


def error_for(status: int, cause: int, message: str) -> Exception:
    """The exception for a failure, whose `cause` is an errno or 0. A missing file is bad input to C, but not here."""
    message = in_python_terms(message)
    if status == h.NO_MEMORY:
        return MemoryError(message)
    if cause:
        return OSError(cause, message)
    return ValueError(message) if status == h.BAD_INPUT else OSError(message)


class _ThreadState(threading.local):
    is_worker = False


this_thread = _ThreadState()


@contextlib.contextmanager
def team_of(threads: int) -> Iterator[None]:
    """Sets how many threads OpenMP may start from this one, for a while."""
    before = library.omp_get_max_threads()
    library.omp_set_num_threads(threads)
    try:
        yield
    finally:
        library.omp_set_num_threads(before)


def call(function: Callable[..., int], *arguments: object) -> None:
    """Calls a function whose last parameter is an sb_error, and raises what it describes.

    Only a worker may start a team. One that the caller's thread had started would hang its child after a fork.
    """
    error = h.sb_error()
    with contextlib.nullcontext() if this_thread.is_worker else team_of(1):
        status = function(*arguments, ctypes.byref(error))
    if status != h.OK:
        raise error_for(status, library.sb_error_errno(ctypes.byref(error)), decoded(error.message))


def listed(entry_at: Callable[[int], Any]) -> Iterator[Any]:
    """The entries that a function such as sb_method_at gives, up to its NULL."""
    return itertools.takewhile(bool, map(entry_at, itertools.count()))


class Owned:
    """Something that the library made. It is freed with this object, which keeps alive whatever it refers to."""

    def __init__(self, kind: Any, free: Callable[[object], None], *needs: object) -> None:
        self.pointer: Any = ctypes.POINTER(kind)()
        self._free = free
        self._needs = needs

    def make(self, function: Callable[..., int], *arguments: object) -> Owned:
        """Calls a function whose result comes just before its sb_error."""
        call(function, *arguments, ctypes.byref(self.pointer))
        return self

    def __del__(self) -> None:
        self._free(self.pointer)


USUAL_THREADS: int = library.sb_usual_threads()
if _bound_before and library.omp_get_num_places() == 1:
    warn(
        "a library that was imported earlier has bound this process to one core, as OMP_PROC_BIND asks, so all threads "
        "would share that core; import spreadbench first, or unset OMP_PROC_BIND and OMP_PLACES"
    )
