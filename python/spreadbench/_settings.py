"""The keywords that describe a spreading process, checked before C sees them."""
from __future__ import annotations

import difflib
import math
import numbers
import operator
from ctypes import byref, sizeof
from typing import TYPE_CHECKING, Any, Hashable, Iterable, Iterator, Sequence, Union, cast

from . import _header as h
from ._arrays import as_scalar
from ._contacts import Duration, Temporal, text_of_time
from ._library import Owned, call, encoded, library, listed, warn
from ._worker import Progress, Watcher

if TYPE_CHECKING:
    from ._graph import Graph

Probability = Union[float, str]
Count = Union[int, str]

MODELS: list[str] = [model.contents.name.decode() for model in listed(library.sb_model_at)]
# The library's name for each keyword that it reads, in the order in which to set them.
KEYWORDS = {name.decode().replace("lambda", "lambda_"): name for name in listed(library.sb_setting_at)}
# What other libraries call them.
OTHER_NAMES: dict[object, str] = {"beta": "p", "tau": "p", "gamma": "q", "mu": "q", "tmax": "steps", "mc": "runs"}
# More would not help, and OpenMP ends the process if it cannot start them.
MOST_THREADS = 4 * library.omp_get_num_procs()


class Settings(Temporal, total=False):
    """The keywords that the functions share. Each has the default of the command line's option.

    model: "ic", "lt", "sir", "sir-limited", "si", "sis", "sir-continuous" or "threshold". By default it is "ic", and
        on contacts "si".
    p: a probability or a rate, "wc", "trivalency", "file", "threshold", "critical" or a multiple such as
        "1.5*critical". compare, influence and rank take several.
    q, lambda_: the probability or rate of recovery, and p / q. With p, lambda_ sets q; and otherwise p.
    theta: under "threshold", the share of its in-neighbours that a node waits for.
    steps: the step after which cascades stop.
    start, period: on contacts, the step in which the seeds are infected, or "random"; and the mean infectious period,
        such as "2d", which sets q.
    runs: how many cascades; with `precision`, the most.
    precision: run until each 95% interval is within this share of its mean.
    seed: of all random choices.
    memory: the bytes that sampling methods, the certificate and an Evaluator may store.
    threads, isa, kernel: how the work is done. The first two change no number.
    progress: True for a bar on standard error, or a function of the step's name and the share of it that is done.
    directed, lcc, drop_isolated, reverse, format, header, columns, encoding, member, comments, missing, zeros,
        bipartite: how to read a graph that is given as a file or a table, as in load and Graph.
    temporal, time, window, from_, until, drop_quiet, shuffle, learn, repeat, aggregate: likewise; see Temporal.

    >>> epidemic = sb.Settings(model="sir", p=1, q=0.5, steps=2)
    >>> sb.spread("grid:n=100", [0], **epidemic).mean
    6.0
    """

    model: str
    p: Probability | Sequence[Probability] | None
    q: Probability | None
    lambda_: float | None
    theta: float | None
    steps: float | None
    start: int | str | None
    period: Duration | None
    runs: int | None
    precision: float | None
    seed: int | None
    memory: int | str | None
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
    bipartite: bool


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


def hint(word: object, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word."""
    near = [OTHER_NAMES[word]] if word in OTHER_NAMES else difflib.get_close_matches(str(word), list(choices), 1, 0.7)
    return f"; did you mean {near[0]!r}?" if near else ""


def as_text(name: str, value: Any) -> str:
    """A number or a text as the command line would give it, for the library to read."""
    if isinstance(value, str):
        return value
    value = as_scalar(value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number or a text, not {value!r}")
    return repr(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))


def as_texts(name: str, value: Any) -> str:
    """The same for one, or for several."""
    several = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    return ",".join(as_text(name, one) for one in several)


def read_values(kind: int, name: str, value: Any, graph: Graph, config: h.sb_config | None = None) -> list[float]:
    """One number or text, or several. A text may hold several too, and ranges."""
    text = encoded(name, as_texts(name, value))
    arguments = kind, name.encode(), text, graph._handle.pointer, config and byref(config)
    found = Owned(h.sb_values, library.sb_values_free).make(library.sb_values_read, *arguments)
    return list(found.pointer.contents.values[: found.pointer.contents.count])


def one_value(kind: int, name: str, value: Any, graph: Graph) -> float:
    """As read_values, where several are refused."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        raise TypeError(f"{name} must be one number here, not {value!r}")
    first, *others = read_values(kind, name, value, graph)
    if others:
        raise ValueError(f"{name} must be one number here, not {value!r}")
    return first


def prefix_rule(prefixes: object) -> int:
    """The sb_prefixes for a word or a bool."""
    rules = {"auto": h.PREFIXES_AUTO, "yes": h.PREFIXES_YES, "no": h.PREFIXES_NO}
    word = ("no", "yes")[prefixes] if isinstance(prefixes, bool) else prefixes
    if not isinstance(word, str) or word not in rules:
        raise ValueError(f"prefixes must be 'auto', 'yes' or 'no', not {prefixes!r}")
    return rules[word]


class Process:
    """An sb_config for one graph, with the watcher that its hooks report to."""

    def __init__(self, graph: Graph, given: Settings, runs: int | None = None) -> None:
        for key in given:
            if key not in Settings.__annotations__:
                raise TypeError(f"unexpected keyword argument {key!r}{hint(key, Settings.__annotations__)}")
        threads = given.get("threads")
        progress = given.get("progress", False)
        self.graph, self.given = graph, given
        self.problem: Any = None  # keeps alive what settings.problem points to
        self.watcher = Watcher(
            progress if callable(progress) else bool(progress),
            None if threads is None else min(whole("threads", threads, 1, 4096), MOST_THREADS),
        )
        self.settings = h.sb_config()
        library.sb_config_start(byref(self.settings), sizeof(self.settings))
        self.settings.hooks = self.watcher.hooks_address
        self.settings.runs = runs or self.settings.runs
        self.settings.model = library.sb_usual_model(graph._handle.pointer)
        values: dict[str, Any] = dict(given)
        if values.get("period") is not None:
            values["period"] = text_of_time(values["period"])
        # The library keeps pointers to some of these.
        self.texts = {key: encoded(key, as_text(key, values[key])) for key in KEYWORDS if values.get(key) is not None}
        for key, text in self.texts.items():
            call(library.sb_config_set, byref(self.settings), graph._handle.pointer, KEYWORDS[key], text)
        call(library.sb_config_check, byref(self.settings))
        if self.settings.probabilities == h.P_FILE:
            self._check_weights()

    def _check_weights(self) -> None:
        as_rates = self.graph._rates and traits_of_model(MODELS[self.settings.model]) & h.BY_RATES
        if self.graph._why_unweighted and not as_rates:
            raise ValueError(f"p='file' needs probabilities, but {self.graph._why_unweighted}")
        if self.graph._one_way:
            warn(
                "some pairs have a probability in one direction only, and it is used for both; "
                "say which is meant with --directed or --undirected"
            )

    def warn_of_unused(
        self, methods: Iterable[Any] = (), cascades: bool = False, also: Iterable[str] = (), lists: int = 1
    ) -> None:
        """Refuses a method that cannot serve, and warns of each keyword that none of these, nor `also`, would use."""
        methods, graph, config = list(methods), self.graph._handle.pointer, byref(self.settings)
        users: list[bytes | None] = [encoded("a method", one) for one in methods if isinstance(one, str)]
        for text in users:
            call(library.sb_method_check, text, graph, config)
        used = {"isa", *also}.union(*(one.settings_taken for one in methods if not isinstance(one, str)))
        facts = [key for key in ("costs", "benefits", "groups") if self.problem and key in self.problem[0].given]
        if self.problem and self.problem[0].draws:
            used.add("seed")
        for key in [*self.texts, *["lists"] * (lists > 1), *facts]:
            name = KEYWORDS.get(key, key.encode())
            if key not in used and not any(
                library.sb_setting_is_used(name, user, graph, config) for user in users + [None] * cascades
            ):
                warn(f"{key} has no effect here, for neither the model nor any of these methods uses it")

    def facts(self) -> dict[str, Any]:
        """What a caller's method may ask to be told. p is a number, or the name of its kind."""
        found = h.sb_config()
        call(library.sb_config_resolve, self.graph._handle.pointer, byref(self.settings), byref(found))
        p = (found.p, "wc", "trivalency", "file")[found.probabilities]
        q, theta = (None if math.isnan(value) else value for value in (found.q, found.theta))
        steps = None if found.steps == h.NO_STEP_LIMIT else found.steps if found.steps % 1 else int(found.steps)
        facts = {"model": MODELS[found.model], "p": p, "q": q, "theta": theta, "steps": steps, "seed": found.seed}
        return {**facts, **(self.problem[0].by_label if self.problem else {})}

    def heed_precision(self, found: h.sb_spreads | h.sb_influence, advice: str = "") -> None:
        """Warns if the runs ended before the intervals were as tight as was asked."""
        precision = self.settings.precision
        if precision and math.isinf(found.widest_interval):
            warn(f"the precision was not reached: a mean is still 0 after {found.runs} cascades")
        elif precision and not (found.runs_needed <= found.runs and found.widest_interval <= precision):
            warn(
                f"the precision of {precision:g} was not reached: after {found.runs} cascades the widest interval is "
                f"{found.widest_interval:.3g} of its mean; it needs about {found.runs_needed:.2g} runs{advice}"
            )


def processes_for(graph: Graph, settings: Settings, runs: int | None = None) -> list[Process]:
    """One for each p."""
    p: Any = settings.get("p")
    several = isinstance(p, Iterable) and (not isinstance(p, str) or bool(set(p) & set(",:")))
    listed_values = [] if isinstance(p, str) or not several else list(p)
    if len(listed_values) == 1 and not set(str(listed_values[0])) & set(",:"):
        p, several = listed_values[0], False
    if not several:
        return [Process(graph, cast(Settings, {**settings, "p": p}), runs)]
    config = Process(graph, cast(Settings, {**settings, "p": None, "lambda_": None}), runs).settings
    values = read_values(h.AS_PROBABILITIES, "p", p if isinstance(p, str) else listed_values, graph, config)
    return [Process(graph, cast(Settings, {**settings, "p": value}), runs) for value in values]


def lasting(value: Any) -> Any:
    """An iterator as a list, so that it can be read for each graph."""
    return list(value) if isinstance(value, Iterator) else value
