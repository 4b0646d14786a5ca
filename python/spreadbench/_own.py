"""A caller's own method: what it is told, and how it is called."""
from __future__ import annotations

import inspect
import itertools
import math
import time
from ctypes import c_uint32
from typing import Any, Iterable, Iterator, Mapping

import numpy as np

from . import _header as h
from ._answers import Answer, edges_by_ends, holds_pairs, read_ready, read_scores, read_seeds
from ._arrays import as_array
from ._graph import Graph
from ._library import USUAL_THREADS, call, encoded, library, team_of, warn

# A function that requires a parameter of one of these names is given the setting.
OF_PROBLEM = ("costs", "benefits", "groups", "candidates", "sources", "budget")
FACTS = ("model", "p", "q", "theta", "steps", "seed", *OF_PROBLEM)
ADAPTIVE = ("adaptive", "batch")


def value_of(text: str) -> int | float | str:
    """A parameter's value: a number if it reads as one."""
    for kind in (int, float):
        try:
            number: int | float = kind(text)
            return number
        except ValueError:
            continue
    return text


def _parameters(function: Any) -> list[inspect.Parameter]:
    """Those after the graph."""
    try:
        return list(inspect.signature(function).parameters.values())[1:]
    except (TypeError, ValueError):
        return [inspect.Parameter("k", inspect.Parameter.POSITIONAL_ONLY)]


class Own:
    """A function with the parameters of its name, as in "mine:alpha=0.3"; or a result that is ready."""

    def __init__(self, name: str, method: Any, keywords: Mapping[str, Any] | None = None) -> None:
        self.name, self.method, self.keywords = name, method, dict(keywords or {})
        self.is_function = callable(method) and not isinstance(method, Iterable)
        if self.keywords and not self.is_function:
            raise ValueError(f"{name} is not a function, so it takes no parameters")
        parameters = _parameters(method) if self.is_function else []
        takes_any = any(one.kind is one.VAR_KEYWORD for one in parameters)
        self._adaptive = self.keywords.get("adaptive") == "yes"
        ours = ADAPTIVE if self._adaptive or self.keywords.get("adaptive", "") is None else ()
        self._passed = {key: value for key, value in self.keywords.items() if key not in ours}
        for key in self._passed:
            if not takes_any and key not in [one.name for one in parameters]:
                raise ValueError(f"{name} has no parameter {key!r}")
        bound = {*self.keywords, *getattr(method, "keywords", ())} if self.is_function else set()
        self._open = [one for one in parameters if one.name not in bound - {"k"}]
        self._first_seed: int | None = None
        self._warned: set[str] = set()
        if self._adaptive and self.takes_k:
            raise ValueError(f"{name} can be adaptive only if it gives scores, as function(graph)")

    @property
    def _k(self) -> inspect.Parameter | None:
        """The parameter named k, or else the second one if it is required and is no setting but a budget."""
        for one in self._open[:1]:
            required = one.default is one.empty and one.kind not in (one.KEYWORD_ONLY, one.VAR_KEYWORD)
            if required and one.name not in FACTS[:-1] and all(other.name != "k" for other in self._open):
                return one
        return next((one for one in self._open if one.name == "k"), None)

    @property
    def settings_taken(self) -> set[str]:
        """The keywords of a call that bear on it. Any function may draw at random, and so make use of lists."""
        taken = {one.name for one in self._open if one.name in FACTS}
        if taken & {"p", "q"}:
            taken |= {"lambda_", "model", "period"}
        return taken | {"lists"} if self.is_function else taken

    @property
    def takes_k(self) -> bool:
        """Whether it is function(graph, k), and not function(graph)."""
        return self._k is not None or any(one.name == "budget" and one.default is one.empty for one in self._open)

    def _told(self, facts: Mapping[str, Any]) -> dict[str, Any]:
        """A default stands, with a warning if it is not the setting. But a further list needs a further seed."""
        self._first_seed = facts["seed"] if self._first_seed is None else self._first_seed
        told = {}
        for one in (one for one in self._open if one.name in FACTS and one != self._k):
            fact = facts.get(one.name)
            if one.name in OF_PROBLEM and one.default is None and fact is not None:
                told[one.name] = fact
                continue
            if one.default is one.empty or (one.name == "seed" and (one.default is None or fact != self._first_seed)):
                told[one.name] = fact
            elif one.name not in {"seed", *self._warned} and fact is not None and repr(fact) != repr(one.default):
                if not (isinstance(one.default, (int, float)) and one.default == fact):
                    self._warned.add(one.name)
                    warn(
                        f"{self.name} keeps its own {one.name}={one.default!r}, but it is judged at "
                        f"{one.name}={fact!r:.60}; a parameter without a default is given the setting"
                    )
        return told

    def _call(self, graph: Graph, k: int, facts: Mapping[str, Any]) -> tuple[Any, float]:
        keywords, count = {**self._told(facts), **self._passed}, self._k
        limit = facts.get("budget") or k  # Where each node costs 1, k is the budget.
        if "budget" in keywords and keywords["budget"] is None:
            keywords["budget"] = limit
        asked = limit if count is not None and count.name == "budget" else k
        in_place = count is not None and count.kind in (count.POSITIONAL_ONLY, count.VAR_POSITIONAL)
        in_place |= count is not None and count.kind is not count.KEYWORD_ONLY and count == _parameters(self.method)[0]
        if count is not None and not in_place:
            keywords[count.name] = asked
        began = time.perf_counter()
        with team_of(USUAL_THREADS):  # The method may use OpenMP too.
            result = self.method(graph, *([asked] if in_place else []), **keywords)
        if isinstance(result, Iterator):
            result = list(itertools.islice(result, k if self.takes_k else len(graph) + 1))
        return result, time.perf_counter() - began

    def _ask_adaptively(self, graph: Graph, k: int, facts: Mapping[str, Any]) -> tuple[Answer, float]:
        """The library removes the nodes. An exception cannot pass through it, so it is kept and raised afterwards."""
        faults: list[BaseException] = []
        times: list[float] = []

        def rescore(rest: int, origin: Any, scores: Any, _context: object, _error: object) -> int:
            try:
                nodes = origin[: library.sb_graph_nodes(rest)]
                ends = np.empty((library.sb_graph_edges(rest), 2), np.uint32)
                chances = None if graph._why_unweighted else np.empty(len(ends))
                library.sb_graph_copy_edges(rest, ends.ctypes.data, None if chances is None else chances.ctypes.data)
                part = graph._part(nodes, ends, chances)
                answer, seconds = self._ask_once(part, len(part), facts, False)
                score_of = dict(zip(part.labels, answer.as_scores()))
                for place, node in enumerate(nodes):
                    scores[place] = score_of[graph.labels[node]]
                times.append(seconds)
                return h.OK
            except BaseException as fault:
                faults.append(fault)
                return h.CANCELLED

        text = encoded("a method", f"{self.name}:adaptive=yes:batch={self.keywords.get('batch', 1)}")
        seeds = (c_uint32 * k)()
        try:
            call(library.sb_select_adaptively, graph._handle.pointer, text, h.RescoreFunction(rescore), None, k, seeds)
        except OSError:
            if not faults:
                raise
        if faults:
            raise faults.pop()
        return Answer(None, list(seeds)), sum(times)

    def ask(self, graph: Graph, k: int, facts: Mapping[str, Any], may_stop: bool = False) -> tuple[Answer, float]:
        """Its checked answer, and the seconds that the call took. It runs on the caller's own thread."""
        if facts.get("edges") and self._adaptive:
            raise ValueError(f"{self.name}: adaptive=yes removes nodes, so it does not go with edges=True")
        if graph.steps and self._adaptive:
            raise ValueError(f"{self.name}: what adaptive=yes leaves of a graph has no contacts; give aggregate=True")
        return self._ask_adaptively(graph, k, facts) if self._adaptive else self._ask_once(graph, k, facts, may_stop)

    def _ask_once(self, graph: Graph, k: int, facts: Mapping[str, Any], may_stop: bool) -> tuple[Answer, float]:
        result, seconds = self._call(graph, k, facts) if self.is_function else (self.method, math.nan)
        result = as_array(result)
        unordered = isinstance(result, (set, frozenset)) and not self.takes_k
        unordered &= not facts.get("whole")
        if unordered or not isinstance(result, Iterable) or isinstance(result, str):
            raise TypeError(
                f"{self.name} must give a list of nodes, best first, or a dict of scores; not {type(result).__name__}"
            )
        try:
            if facts.get("edges") and (self.takes_k or (not self.is_function and holds_pairs(result, graph))):
                answer = Answer(None, graph._edges(result))
            elif self.takes_k:
                answer = read_seeds(self.name, result, graph, k)
            else:
                answer = (read_scores if self.is_function else read_ready)(self.name, result, graph)
                answer = edges_by_ends(answer, graph) if facts.get("edges") else answer
        except (TypeError, ValueError) as fault:
            raise ValueError(f"{self.name}: {fault}") from None
        if answer.scores is None and len(answer.order) < k and not may_stop:
            raise ValueError(f"{self.name} gave too few nodes: {len(answer.order)} where k is {k}")
        return answer, seconds
