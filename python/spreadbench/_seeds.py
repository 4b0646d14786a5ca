"""Selecting one method's seeds, and scoring one list of them."""
from __future__ import annotations

import math
import sys
from ctypes import byref
from typing import TYPE_CHECKING, Any, Hashable, Iterable, NamedTuple, overload

import numpy as np
import pandas as pd

from . import _header as h
from ._graph import as_graph
from ._library import Owned, call, library, warn
from ._lists import blocked_list, group_rows, lists_of, outcome_of, score, select_lists, within
from ._methods import Method, choose
from ._problem import FACTS, ProblemSettings, Stated, split_problem
from ._settings import Count, Process, Settings

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack


class _Estimate(NamedTuple):
    mean: float
    stderr: float
    runs: int


class Spread(_Estimate):
    """The mean number of nodes that are ever infected, seeds included; its standard error; and the cascades run.

    The other columns of columns("spread") that the problem gives it, such as cost or least_share, are attributes.

    >>> sb.spread([("a", "b"), ("b", "c")], ["a"], p=1).mean
    3.0
    """

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"this spread has no {name}, but {', '.join([*self._fields, *vars(self)])}")


def _one_limit(problem: Stated) -> float:
    if len(problem.limits) > 1:
        raise ValueError(f"{problem.limit_name} must be one number here; compare takes several")
    return problem.limits[0]


def select(graph: object, method: Method, k: Count | None = None, **settings: Unpack[ProblemSettings]) -> list[Any]:
    """The seeds that a method chooses, best first, as the graph's own labels.

    graph: a Graph, anything that makes one, or anything that load reads.
    method: a name of methods(), perhaps with parameters, as in "idd2:alpha=0.02".
    k: a count or a share such as "1%"; by default 50.
    settings: see Settings and Problem.

    >>> sb.select(nx.karate_club_graph(), "voterank", k=5)
    [33, 0, 32, 2, 1]
    """
    if isinstance(k, Iterable) and not isinstance(k, str):
        raise TypeError(f"k must be one number here, not {k!r}")
    given = split_problem(settings)
    process = Process(as_graph(graph, settings), settings)
    problem = Stated(process, given, k)
    problem.pose(process)
    limit, chosen = _one_limit(problem), choose(method)
    if len(chosen) > 1:
        raise ValueError("select takes one method")
    process.warn_of_unused(chosen.values(), "reach" in given, ["costs"] * ("budget" in given))
    lists = select_lists(process, *chosen.popitem(), problem.sizes, h.sb_list_options()).lists
    nodes = within(process, lists, limit)
    if "reach" in given:
        found = outcome_of(score(process, [lists_of(process.graph, nodes)], [0]), 0, 0)
        if math.isnan(found.k):
            raise ValueError(f"all its {len(nodes)} seeds together reach only {found.mean:.6g}")
        nodes = nodes[: int(found.k)]
    return [process.graph.labels[node] for node in nodes]


def _block(problem: Stated, seeds: list[int], blocked: Owned) -> Owned:
    """The seeds become the sources, and what is blocked is the list that is scored."""
    for key in ("costs", "candidates", "budget", "reach"):
        if key in problem.given:
            raise ValueError(f"blocked does not go with {key}")
    problem.set_members("sources", seeds)
    problem.struct.chosen = h.BLOCKED_EDGES if blocked.pointer.contents.of_edges else h.BLOCKED_NODES
    problem.struct.limit, problem.struct.limit_count = h.WHOLE_LISTS, 0
    return blocked


@overload
def spread(
    graph: object, seeds: Iterable[Hashable], *, blocked: Any = None, **settings: Unpack[ProblemSettings]
) -> Spread:
    ...


@overload
def spread(
    graph: object,
    seeds: Iterable[Hashable],
    *,
    blocked: Any = None,
    by_group: bool = False,
    by_node: bool = False,
    **settings: Unpack[ProblemSettings],
) -> Any:
    ...


def spread(
    graph: object,
    seeds: Iterable[Hashable],
    *,
    blocked: Any = None,
    by_group: bool = False,
    by_node: bool = False,
    **settings: Unpack[ProblemSettings],
) -> Spread | pd.DataFrame:
    """Estimates how far a cascade spreads. To score many sets, as in a search, use Evaluator.

    graph: as in select.
    seeds: distinct labels. Under a budget or a reach, only those count that a comparison would take.
    blocked: nodes that are never infected, or pairs of nodes whose edge never transmits.
    by_group, by_node: give a table with a row for each group, or with each node's chance of being infected.
    settings: see Settings and Problem.

    >>> found = sb.spread([("a", "b"), ("b", "c")], ["a"], p=0.5, runs=100_000)
    >>> abs(found.mean - 1.75) < 4 * found.stderr
    True
    >>> sb.spread([("a", "b"), ("b", "c")], ["a"], p=1, blocked=["c"]).saved
    1.0
    """
    given = split_problem(settings)
    process = Process(as_graph(graph, settings), settings)
    nodes = process.graph._seeds(seeds)
    if not nodes:
        raise ValueError("no seeds are given")
    if by_group and "groups" not in given:
        raise ValueError("by_group needs groups")
    if by_node and given.keys() & {"groups", "benefits", "reach"}:
        raise ValueError("by_node goes with none of groups, benefits and reach")
    whole = "all" if "candidates" in given else len(nodes)
    problem = Stated(process, given, None if given.keys() - set(FACTS) else whole)
    _one_limit(problem)
    lists = lists_of(process.graph, nodes)
    blocked = list(blocked) if isinstance(blocked, Iterable) and not isinstance(blocked, str) else blocked
    if blocked is not None and blocked != []:
        lists = _block(problem, nodes, blocked_list(process.graph, blocked))
    if by_node:
        problem.set_groups(np.arange(len(process.graph), dtype=np.uint32), process.graph.labels)
    problem.pose(process)
    process.warn_of_unused(cascades=True)
    spreads = score(process, [lists], [len(nodes)])
    if by_group or by_node:
        rows = pd.DataFrame(group_rows(problem, spreads, 0, 0))
        names = {"group": "node", "mean": "probability"}
        return rows if by_group else rows.rename(columns=names)[["node", "probability", "stderr"]]
    row = {"saved": 0.0, "saved_stderr": 0.0} if blocked == [] else {}
    row.update(problem.columns_of(outcome_of(spreads, 0, 0)), **({"k": len(nodes)} if blocked else {}))
    if math.isnan(row["k"]):
        warn(f"all the seeds together reach only {row['mean']:.6g}")
    found = Spread(row.pop("mean"), row.pop("stderr"), int(row.pop("runs")))
    vars(found).update(row)
    return found


def stats(graph: object, *, paths: bool = False, **settings: Unpack[Settings]) -> dict[str, float]:
    """The columns of `spreadbench stats`.

    graph: as in select.
    paths: add the diameter and the mean path, in time nodes times edges.
    settings: see Settings; only threads, isa and progress matter.

    >>> sb.stats(nx.karate_club_graph(), paths=True)["diameter"]
    5.0
    """
    process = Process(as_graph(graph, settings), settings)
    process.warn_of_unused()
    found = h.sb_statistics()
    arguments = bool(paths), byref(process.settings), byref(found)
    process.watcher.run(
        "statistics", lambda: call(library.sb_graph_statistics_with, process.graph._handle.pointer, *arguments)
    )
    names = [field[0] for field in found._fields_[1:]]
    absent = ("diameter", "mean_path") * (not paths) + ("contacts", "steps") * (not process.graph.steps)
    return {name: getattr(found, name) for name in names if name not in absent}
