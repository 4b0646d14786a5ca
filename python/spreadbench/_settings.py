"""The keywords that describe a spreading process, checked before C sees them."""
from __future__ import annotations

import difflib
import math
import numbers
import operator
from ctypes import byref
from typing import TYPE_CHECKING, Any, Hashable, Iterable, Sequence, TypedDict, Union

from . import _header as h
from ._library import call, encoded, library, listed, warn
from ._worker import Progress, Watcher

if TYPE_CHECKING:
    from ._graph import Graph

Probability = Union[float, str]
Count = Union[int, str]

MODELS: list[str] = [model.contents.name.decode() for model in listed(library.sb_model_at)]
# More would not help, and OpenMP ends the process if it cannot start them.
MOST_THREADS = 4 * library.omp_get_num_procs()


class Settings(TypedDict, total=False):
    """The keywords that the functions share. Each has the default of the command line's option.

    model: "ic", "lt", "sir", "sir-limited", "si", "sis", "sir-continuous" or "threshold".
    p: a probability or a rate, "wc", "trivalency", "file", "threshold", "critical" or a multiple such as
        "1.5*critical". compare, influence and rank take several.
    q, lambda_: the probability or rate of recovery, and p as a multiple of it.
    theta: under "threshold", the share of its in-neighbours that a node waits for.
    steps: the step after which cascades stop.
    runs: how many cascades; with `precision`, the most.
    precision: run until each 95% interval is within this share of its mean.
    seed: of all random choices.
    memory: the bytes that sampling methods, the certificate and an Evaluator may store.
    threads, isa, kernel: how the work is done. The first two change no number.
    progress: True for a bar on standard error, or a function of the step's name and the share of it that is done.
    directed, lcc, drop_isolated, reverse, format, header, columns, encoding, member, comments, missing, zeros: how to
        read a graph that is given as a file or a table, as in load and Graph.

    >>> epidemic = sb.Settings(model="sir", p=1, q=0.5, steps=2)
    >>> sb.spread("grid:n=100", [0], **epidemic).mean
    6.0
    """

    model: str
    p: Probability | Sequence[Probability] | None
    q: float | None
    lambda_: float | None
    theta: float | None
    steps: int | None
    runs: int | None
    precision: float | None
    seed: int | None
    memory: int | None
    threads: int | None
    isa: str | None
    kernel: str | None
    progress: Progress
    directed: bool | None
    lcc: bool
    drop_isolated: bool
    reverse: bool
    format: str
    header: str
    columns: Sequence[Hashable]
    encoding: str
    member: str
    comments: str
    missing: str
    zeros: str


def traits_of_model(name: object) -> int:
    """0 for an unknown one."""
    return (
        int(library.sb_model_at(MODELS.index(name)).contents.traits) if isinstance(name, str) and name in MODELS else 0
    )


def whole(name: str, value: Any, low: int, high: int) -> int:
    """An integer within bounds, for ctypes would silently wrap any other. 1e6 counts as one."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        kind = ValueError if isinstance(value, float) else TypeError
        raise kind(f"{name} must be a whole number, not {value!r}")
    if not low <= operator.index(value) <= high:
        raise ValueError(f"{name} must be from {low} to {high}, not {value}")
    return operator.index(value)


def real(name: str, value: Any, low: float = 0, high: float = 1) -> float:
    """A number within bounds. NaN is refused, for to the library it would mean the default."""
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    number: Any = value
    if not low <= number <= high:
        raise ValueError(f"{name} must be from {low:g} to {high:g}, not {value}")
    return float(number)


def nearest(word: object, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word."""
    return f"did you mean {difflib.get_close_matches(str(word), list(choices), 1, 0)[0]!r}?"


def seed_count(k: object, nodes: int) -> int:
    """A number of seeds, or a share such as "1%". None is 50, or all the nodes of a smaller graph."""
    if k is None:
        return min(50, nodes)
    if not isinstance(k, str):
        return whole("k", k, 1, nodes)
    if k.endswith("%"):
        return max(1, math.floor(real("k, in percent,", float(k[:-1]), 1e-12, 100) * nodes / 100 + 0.5))
    return whole("k", int(k), 1, nodes)


def _range_of(text: str) -> list[str]:
    """The members of a range such as "10:100:10" or "1%:5%"."""
    try:
        first, last, step = (float(part.rstrip("% ")) for part in (text + ":1" * (2 - text.count(":"))).split(":"))
        count = math.floor((last - first) / step + 1e-9) + 1
    except (ValueError, ArithmeticError):
        raise ValueError(f"k: {text!r} is not a range such as '1:50' or '10:100:10'") from None
    if step < 0 or not 0 < count <= 10**7:
        raise ValueError(f"k: the range {text!r} must go upwards, in at most ten million steps")
    return [f"{first + i * step:.12g}{'%' * ('%' in text)}" for i in range(count)]


def seed_counts(k: object, nodes: int) -> list[int]:
    """One or several of those, or ranges of them, in increasing order."""
    several = k.split(",") if isinstance(k, str) else k
    each: list[object] = []
    for item in several if isinstance(several, Iterable) else [several]:
        if isinstance(item, str) and ":" in item:
            each += _range_of(item)
        else:
            each.append(item)
    counts = sorted({seed_count(one, nodes) for one in each})
    if not counts:
        raise ValueError("k is empty")
    return counts


def prefix_rule(prefixes: object) -> int:
    """The sb_prefixes for a word or a bool."""
    rules = {"auto": h.PREFIXES_AUTO, "yes": h.PREFIXES_YES, "no": h.PREFIXES_NO}
    word = ("no", "yes")[prefixes] if isinstance(prefixes, bool) else prefixes
    if not isinstance(word, str) or word not in rules:
        raise ValueError(f"prefixes must be 'auto', 'yes' or 'no', not {prefixes!r}")
    return rules[word]


class Process:
    """An sb_settings for one graph, with the watcher that its hooks report to."""

    def __init__(self, graph: Graph, given: Settings, runs: int | None = None) -> None:
        for key in given:
            if key not in Settings.__annotations__:
                raise TypeError(f"unexpected keyword argument {key!r}; {nearest(key, Settings.__annotations__)}")
        threads = given.get("threads")
        progress = given.get("progress", False)
        self.graph, self.given = graph, given
        self.watcher = Watcher(
            progress if callable(progress) else bool(progress),
            None if threads is None else min(whole("threads", threads, 1, 4096), MOST_THREADS),
        )
        self.settings: h.sb_settings = library.sb_settings_defaults()
        self.settings.hooks = self.watcher.hooks_address
        self._set_model(given)
        self._set_sampling(given, runs)
        call(library.sb_settings_check, byref(self.settings))

    def _set_model(self, given: Settings) -> None:
        model, p = given.get("model", "ic"), given.get("p")
        if not isinstance(model, str) or model not in MODELS:
            raise ValueError(f"unknown model {model!r}; {nearest(model, MODELS)}")
        self.settings.model = MODELS.index(model)
        traits = traits_of_model(model)
        most = h.MAX_RATE if traits & h.BY_RATES else 1
        if isinstance(p, str):
            call(library.sb_settings_set_p, byref(self.settings), self.graph._handle.pointer, encoded("p", p))
        elif p is not None:
            self.settings.p = real("p", p, 0, most)
        if (
            self.settings.probabilities == h.P_FILE
            and self.graph._why_unweighted
            and not (most > 1 and self.graph._rates)
        ):
            raise ValueError(f"p='file' needs probabilities, but {self.graph._why_unweighted}")
        if self.settings.probabilities == h.P_FILE and self.graph._one_way:
            warn(
                "some pairs have a probability in one direction only, and it is used for both; "
                "say which is meant with --directed or --undirected"
            )
        if given.get("q") is not None:
            self.settings.q = real("q", given["q"], 0, most)
        if given.get("theta") is not None:
            call(library.sb_settings_set_theta, byref(self.settings), real("theta", given["theta"]))
        if given.get("lambda_") is not None:
            if traits & h.FIXED_SHARE:
                raise ValueError(f"{model} has no p for lambda_ to set; its own parameter is theta")
            setattr(self.settings, "lambda", real("lambda_", given["lambda_"], 0, 1e300))

    def _set_sampling(self, given: Settings, runs: int | None) -> None:
        if given.get("precision") is not None:
            self.settings.precision = real("precision", given["precision"], 1e-6, 0.99)
            self.settings.runs = h.MAX_RUNS
        elif runs:
            self.settings.runs = runs
        bounds = {"steps": (0, h.MAX_STEPS), "runs": (1, h.MAX_RUNS), "seed": (0, 2**64 - 1), "memory": (1, 2**62)}
        for key, value in given.items():
            if key in bounds and value is not None:
                setattr(self.settings, key, whole(key, value, *bounds[key]))
            elif key in ("isa", "kernel") and value is not None:
                setattr(self.settings, key, encoded(key, value))

    def facts(self) -> dict[str, Any]:
        """What a caller's method may ask to be told. p is a number, or the name of its kind."""
        resolved = h.sb_settings()
        call(library.sb_settings_resolve, self.graph._handle.pointer, byref(self.settings), byref(resolved))
        p = (resolved.p, "wc", "trivalency", "file")[resolved.probabilities]
        q = None if math.isnan(resolved.q) else resolved.q
        steps = None if resolved.steps == h.NO_STEP_LIMIT else resolved.steps
        theta = None if math.isnan(getattr(resolved, "lambda")) else getattr(resolved, "lambda")
        return {"model": MODELS[resolved.model], "p": p, "q": q, "theta": theta, "steps": steps, "seed": resolved.seed}

    def heed_precision(self, found: h.sb_spreads | h.sb_influence, advice: str = "") -> None:
        """Warns if the runs ended before the intervals were as tight as was asked."""
        precision = self.settings.precision
        if precision and not (found.runs_needed <= found.runs and found.widest_interval <= precision):
            warn(
                f"the precision of {precision:g} was not reached: after {found.runs} cascades the widest interval is "
                f"{found.widest_interval:.3g} of its mean; it needs about {found.runs_needed:.2g} runs{advice}"
            )


def processes_for(graph: Graph, settings: Settings, runs: int | None = None) -> list[Process]:
    """One for each p."""
    p: Any = settings.get("p")
    processes = []
    for value in p if isinstance(p, Iterable) and not isinstance(p, str) else [p]:
        own = settings.copy()
        own["p"] = value
        processes.append(Process(graph, own, runs))
    if not processes:
        raise ValueError("p is empty")
    if len(processes) > 1 and any(math.isnan(one.settings.p) for one in processes):
        raise ValueError("wc, trivalency and file give each arc its own probability, so they cannot be part of a list")
    return processes
