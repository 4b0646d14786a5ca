"""The keywords that state a problem, as the library's arrays."""
from __future__ import annotations

import math
import numbers
import os
from ctypes import POINTER, addressof, byref, c_double
from functools import cached_property
from typing import Any, Hashable, Iterable, Mapping, Sequence, TypedDict, Union

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _header as h
from ._arrays import as_array, as_scalar
from ._graph import Graph
from ._library import Owned, decoded, encoded, library, warn
from ._settings import Count, Process, Settings, as_texts, hint, lasting, read_values

Table = Union[str, "os.PathLike[str]", Mapping[Any, Any], pd.Series]
Nodes = Union[str, "os.PathLike[str]", Iterable[Any]]
# In the order of sb_fact_kind.
FACTS = ("costs", "benefits", "groups", "candidates", "sources")


class Problem(TypedDict, total=False):
    """The keywords that change the question from "which k nodes?". They combine.

    costs, benefits, groups: what each node costs, what it counts for in the spread, and its group. Each is a dict or a
        Series by label, "@name" for an attribute of the graph's nodes, "FILE" or "FILE:COLUMN", or a rule: "degree" or
        "random" for costs, "random" for benefits, and "communities" or "planted" for groups.
    candidates: the only nodes that may be chosen, or a file of them.
    budget: in place of k, what the chosen may cost; a number, a share such as "1%", or in compare and block several.
    reach: in place of k, the mean spread that the fewest or cheapest seeds must have; given in the same ways.

    >>> club = nx.karate_club_graph()
    >>> len(sb.select(club, "degree", costs=dict.fromkeys(club, 2), budget=7))
    3
    """

    costs: Table | None
    benefits: Table | None
    groups: Table | None
    candidates: Nodes | None
    budget: Count | float | Iterable[Count | float] | None
    reach: Count | float | Iterable[Count | float] | None


class ProblemSettings(Settings, Problem, total=False):
    """The keywords of a function that takes a problem."""


def split_problem(options: Any) -> dict[str, Any]:
    """Takes the problem's keywords out."""
    given = {key: options.pop(key) for key in Problem.__annotations__ if key in options}
    return {key: value for key, value in given.items() if value is not None}


def _by_node(name: str, table: Any, graph: Graph) -> dict[int, Any]:
    """The entries that are of the graph's nodes, and are not missing."""
    if not isinstance(table, (Mapping, pd.Series)):
        raise TypeError(f"{name} must be a dict or a Series by label, or a text; not {type(table).__name__}")
    if isinstance(table, pd.Series) and not table.index.is_unique:
        raise ValueError(f"{name}: the node {table.index[table.index.duplicated()][0]!r} is repeated")
    found = {graph._node_of[label]: as_scalar(value) for label, value in table.items() if label in graph}
    if not found:
        raise ValueError(f"{name} names none of the graph's nodes, whose labels are such as {graph.labels[0]!r}")
    return {node: value for node, value in found.items() if not (pd.api.types.is_scalar(value) and pd.isna(value))}


def _values(name: str, table: Any, graph: Graph) -> NDArray[np.float64]:
    found = _by_node(name, table, graph)
    values = np.zeros(len(graph))
    for node, value in found.items():
        if not isinstance(value, (numbers.Real, np.bool_)):
            raise ValueError(f"{name}: the node {graph.labels[node]!r} has {value!r}, which is not a number")
        values[node] = value
    lacking = next((label for node, label in enumerate(graph.labels) if node not in found), None)
    if len(found) < len(graph) and name == "costs":
        raise ValueError(f"{len(graph) - len(found)} nodes have no cost, such as {lacking!r}; every node needs one")
    if len(found) < len(graph):
        warn(f"{len(graph) - len(found)} nodes have no benefit, such as {lacking!r}, and count for 0")
    return values


def _groups(table: Any, graph: Graph) -> tuple[NDArray[np.uint32], list[Any]]:
    """They are numbered as the library numbers those of a file: integers by value, and others by their texts."""
    found = _by_node("groups", table, graph)
    distinct = set(found.values())
    names = sorted(distinct) if all(isinstance(name, numbers.Real) for name in distinct) else sorted(distinct, key=str)
    number_of = {name: number for number, name in enumerate(names)}
    groups = np.full(len(graph), h.NO_GROUP, np.uint32)
    groups[list(found)] = [number_of[name] for name in found.values()]
    if len(found) < len(graph):
        warn(f"{len(graph) - len(found)} nodes are in no group")
    return groups, names


class Stated:
    """An sb_problem for one graph. Processes that are given it ask that question."""

    def __init__(self, process: Process, given: Mapping[str, Any], k: object = None, chosen: int = h.SEEDS) -> None:
        self.graph, self.given = process.graph, given
        self.struct = h.sb_problem(chosen=chosen)
        self.arrays: dict[str, NDArray[Any]] = {}
        self.group_names: list[Any] = []
        self.draws = any(isinstance(one, str) and one.startswith(("random", "fixed")) for one in given.values())
        for name in (name for name in FACTS if name in given):
            self._take_fact(process, name, given[name])
        self.limits = self._read_limits(process, k)
        self._limits = (c_double * len(self.limits))(*self.limits)
        if self.struct.limit != h.WHOLE_LISTS:
            self.struct.limits, self.struct.limit_count = self._limits, len(self.limits)

    def _take_fact(self, process: Process, name: str, fact: Any) -> None:
        attributes = self.graph._attributes
        if isinstance(fact, str) and fact.startswith("@") and attributes:
            if fact[1:] not in attributes:
                known = list(map(str, attributes))
                raise ValueError(f"the nodes have no {fact[1:]!r}, but {', '.join(known)}{hint(fact[1:], known)}")
            fact = attributes[fact[1:]]
        if isinstance(fact, (str, os.PathLike)):
            self._read_fact(process, name, fact)
        elif name == "groups":
            self.set_groups(*_groups(fact, self.graph))
        elif name in ("costs", "benefits"):
            self.set_array(name, _values(name, fact, self.graph))
        else:
            self.set_members(name, self.graph._nodes(as_array(fact)))

    def _read_fact(self, process: Process, name: str, text: Any) -> None:
        made = Owned(h.sb_node_facts, library.sb_node_facts_free)
        arguments = FACTS.index(name), encoded(name, text), self.graph._handle.pointer, byref(process.settings)
        facts = process.watcher.run(name, lambda: made.make(library.sb_node_facts_read, *arguments)).pointer.contents
        pointer = facts.values or facts.groups or facts.members
        self.struct.random_sources = self.struct.random_sources or facts.random_sources
        if "have no row" in decoded(facts.note):
            warn(f"{name}: {decoded(facts.note)}")
        if facts.groups:
            texts = [decoded(one) for one in facts.group_names[: facts.group_count]]
            whole = all(one.isascii() and one.isdigit() and str(int(one)) == one for one in texts)
            groups = np.ctypeslib.as_array(pointer, (len(self.graph),)).copy()
            self.set_groups(groups, list(map(int, texts)) if whole else texts)
        elif pointer:
            self.set_array(name, np.ctypeslib.as_array(pointer, (len(self.graph),)).copy())

    def set_array(self, name: str, array: NDArray[Any]) -> None:
        """The array has an entry for each node."""
        self.arrays[name] = array
        setattr(self.struct, name, array.ctypes.data)

    def set_groups(self, groups: NDArray[np.uint32], names: Sequence[Any]) -> None:
        """Each node's group is a place in `names`."""
        self.set_array("groups", groups)
        self.group_names, self.struct.group_count = list(names), len(names)

    def set_members(self, name: str, nodes: Sequence[int]) -> None:
        """The candidates, or the sources."""
        self.set_array(name, np.isin(np.arange(len(self.graph)), nodes))

    def _read_limits(self, process: Process, k: object) -> list[float]:
        given = {key: value for key, value in {"k": k, **self.given}.items() if key not in FACTS and value is not None}
        if len(given) > 1:
            raise ValueError(f"give only one of {' and '.join(given)}, for each takes the place of the other")
        name, value = given.popitem() if given else ("k", min(50, self.choices) or 1)
        self.limit_text = as_texts(name, value := lasting(value))
        self.struct.limit = ("k", "budget", "reach").index(name)
        if name == "k" and isinstance(value, str) and value == "all":
            self.struct.limit = h.WHOLE_LISTS
            return [0]
        config = h.sb_config.from_buffer_copy(process.settings)
        config.problem = addressof(self.struct)
        return read_values(h.AS_COUNTS if name == "k" else h.AS_LIMITS, name, value, self.graph, config)

    @property
    def of_edges(self) -> bool:
        """Whether edges are chosen, and not nodes."""
        return bool(self.struct.chosen == h.BLOCKED_EDGES)

    @property
    def choices(self) -> int:
        """How many nodes or edges may be chosen."""
        allowed = self.arrays.get("candidates", np.ones(len(self.graph), bool))
        if "sources" in self.arrays:
            allowed = allowed & ~self.arrays["sources"]
        return self.graph.edge_count if self.of_edges else int(allowed.sum())

    @property
    def sizes(self) -> list[int]:
        """The counts of seeds; zeros, unless the limit is one."""
        return [int(limit) if self.struct.limit == h.BY_COUNT else 0 for limit in self.limits]

    @property
    def limit_name(self) -> str:
        """That of the limit's column."""
        return str(("k", "budget", "reach", "k")[self.struct.limit])

    def pose(self, process: Process, index: int | None = None) -> None:
        """From now on the process asks this question, with all its limits or with one."""
        asked = h.sb_problem.from_buffer_copy(self.struct)
        if index is not None and asked.limit_count:
            asked.limits, asked.limit_count = POINTER(c_double)(c_double(self.limits[index])), 1
        plain = not self.arrays and asked.limit == h.BY_COUNT and asked.chosen == h.SEEDS
        process.problem, process.settings.problem = (self, asked), None if plain else addressof(asked)

    @cached_property
    def by_label(self) -> dict[str, Any]:
        """The facts as a caller's method is told them; None for those that are not given."""
        facts: dict[str, Any] = dict.fromkeys(FACTS)
        for name, array in self.arrays.items():
            pairs: Iterable[tuple[Hashable, Any]] = zip(self.graph.labels, array.tolist())
            if name == "groups":
                facts[name] = {label: self.group_names[group] for label, group in pairs if group != h.NO_GROUP}
            else:
                facts[name] = [label for label, member in pairs if member] if array.dtype == bool else dict(pairs)
        return facts

    def group_sizes(self) -> list[int]:
        """In the order of the names."""
        groups = self.arrays["groups"]
        return list(np.bincount(groups[groups != h.NO_GROUP]).tolist())

    def columns_of(self, found: h.sb_outcome) -> dict[str, Any]:
        """Those of a table that this problem gives an outcome."""
        row = {"k": int(found.k) if found.k.is_integer() else found.k, "mean": found.mean, "runs": found.runs}
        row.update(stderr=found.standard_error, fraction=found.mean / found.total)
        if self.struct.limit == h.BY_REACH:
            row.update(k_low=found.k_low, k_high=found.k_high)
        if self.struct.limit == h.BY_REACH or not math.isnan(found.cost):
            row.update(cost=found.cost)
        if self.struct.chosen != h.SEEDS:
            row.update(saved=found.saved, saved_stderr=found.saved_error)
        if self.group_names:
            worst = "least_share" if self.struct.chosen == h.SEEDS else "greatest_share"
            row.update({worst: found.worst_share, f"{worst}_stderr": found.worst_share_error})
            row.update(worst_group=self.group_names[found.worst_group], share_gap=found.share_gap)
        return row
