"""Comparing methods, whether they choose seeds or what to block."""
from __future__ import annotations

import math
import sys
from ctypes import POINTER, byref
from typing import TYPE_CHECKING, Any, Iterable, Iterator, Mapping

import pandas as pd

from . import _header as h
from ._library import Owned, call, library, warn
from ._lists import Selected, group_rows, outcome_of, score, select_lists, selection_columns, within
from ._methods import Chosen, Methods, choose
from ._problem import Nodes, Stated, split_problem
from ._report import Path, ProblemOptions, report, split_options
from ._settings import Count, Process, lasting, prefix_rule, processes_for, real, whole
from ._several import graphs_in, stacked
from ._tables import table_of

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

Row = dict[str, Any]


def _certify(process: Process, spreads: Owned, delta: float) -> h.sb_certificate:
    """The certificate lasts as long as the spreads."""
    made = POINTER(h.sb_certificate)()
    options = h.sb_certify_options(delta=delta)
    process.watcher.run("bound", lambda: call(library.sb_certify, spreads.pointer, byref(options), byref(made)))
    if made.contents.short_of_memory:
        warn(f"memory holds only {made.contents.sets} reverse-reachable sets, so the bound is weaker than it could be")
    return made.contents


def _proved(certificate: h.sb_certificate, method: int, column: int, columns: int) -> Row:
    row = {
        "optimum_bound": certificate.bounds[column],
        "ratio_to_optimum": certificate.ratios[method * columns + column],
        "lower_bound": certificate.lower_bounds[column],
        "least_share_bound": certificate.least_share_bounds[column],
    }
    return {key: value for key, value in row.items() if not math.isnan(value)}


class _Comparison:
    """One call. `asked` are the keywords that the command line has as options of the same names."""

    def __init__(self, problem: Stated, asked: Mapping[str, Any]) -> None:
        self.problem, self.asked = problem, asked
        self.seconds = 0.0

    def _rows(self, process: Process, selected: Mapping[str, Selected], index: int | None) -> Iterator[Row]:
        """Scores all the limits at once, or just one for a curve."""
        problem = self.problem
        part = slice(None) if index is None else slice(index, index + 1)
        problem.pose(process, index)
        spreads = score(process, [one.lists for one in selected.values()], problem.sizes[part], index is not None)
        columns = spreads.pointer.contents.columns
        self.seconds += spreads.pointer.contents.seconds
        certificate = _certify(process, spreads, self.asked["delta"]) if self.asked.get("certify") else None
        for place, (name, lists) in enumerate(selected.items()):
            for column in range(columns):
                found = outcome_of(spreads, place, column)
                row = {"method": name, problem.limit_name: problem.limits[column if index is None else index]}
                whole_row = problem.columns_of(found)
                if math.isnan(found.k):
                    warn(f"{name}: all its seeds together reach {found.mean:.6g}, short of {row['reach']:g}")
                if self.asked["by_group"]:
                    groups = group_rows(problem, spreads, place, column)
                    yield from ({**row, "k": whole_row["k"], **group} for group in groups)
                    continue
                row.update(whole_row, gap_to_best=found.gap_to_best, gap_stderr=found.gap_error)
                row.update(selection_columns(lists, spreads.pointer.contents.runs))
                row["select_seconds"] = found.select_seconds if lists.timed else math.nan
                row["select_seconds_stderr"] = found.select_seconds_error if lists.timed else math.nan
                if index is not None:
                    row["step"] = min(spreads.pointer.contents.steps[column], process.settings.steps)
                yield {**row, **(_proved(certificate, place, column, columns) if certificate else {})}

    def _chosen_rows(self, process: Process, selected: Mapping[str, Selected]) -> Iterator[Row]:
        problem, graph = self.problem, process.graph
        for name, one in selected.items():
            nested = not one.lists.pointer.contents.by_size and problem.struct.limit == h.BY_COUNT
            for limit in problem.limits[-1:] if nested else problem.limits:
                place = {problem.limit_name: int(limit) if limit.is_integer() else limit} if problem.limits[1:] else {}
                for rank, item in enumerate(within(process, one.lists, limit), 1):
                    ends = zip(("source", "target"), graph._ends(item)) if problem.of_edges else [("node", item)]
                    yield {"method": name, "rank": rank, **{key: graph.labels[node] for key, node in ends}, **place}

    def table(self, name: str, processes: list[Process], chosen: Chosen, asking: h.sb_list_options) -> pd.DataFrame:
        """Selects and scores under each process."""
        rows: list[Row] = []
        notes: dict[str, str] = {}
        for process in processes:
            sizes = self.problem.sizes
            selected = {key: select_lists(process, key, method, sizes, asking) for key, method in chosen.items()}
            notes.update({key: one.note for key, one in selected.items() if not notes.get(key)})
            p = {"p": process.settings.p} if len(processes) > 1 else {}
            if self.asked.get("chosen"):
                rows += [{**row, **p} for row in self._chosen_rows(process, selected)]
                continue
            for index in range(len(sizes)) if self.asked["curve"] else [None]:
                rows += [{**row, **p} for row in self._rows(process, selected, index)]
        rows.sort(key=lambda row: list(chosen).index(row["method"]))
        if self.asked.get("chosen") or self.asked["by_group"]:
            return table_of("by-group" if self.asked["by_group"] else "chosen", rows, notes)
        return table_of(name, ({**row, "spread_seconds": self.seconds} for row in rows), notes)


def _check(asked: Mapping[str, Any], given: Mapping[str, Any], out: Path | None) -> None:
    present = {**given, **{key: value for key, value in {**asked, "out": out}.items() if value}}
    if "certify" in present and "curve" in present:
        raise ValueError("certify bounds the spread at the end, so it does not go with curve; use steps")
    if "by_group" in present and "groups" not in present:
        raise ValueError("by_group needs groups")
    clashes = [("curve", "groups"), ("curve", "reach"), ("certify", "by_group")]
    for first, second in clashes + [("chosen", other) for other in ("by_group", "curve", "out")]:
        if first in present and second in present:
            raise ValueError(f"{first} does not go with {second}")


def _pose(process_list: list[Process], given: Mapping[str, Any], k: object, kind: int, certify: bool) -> Stated:
    problem = Stated(process_list[0], given, k, kind)
    for process in process_list:
        problem.pose(process)
    if certify:
        call(library.sb_certify_check, problem.graph._handle.pointer, byref(process_list[0].settings))
    return problem


def _compare(
    name: str, graph: object, chosen: Chosen, k: object, asked: dict[str, Any], out: Path | None, options: Any
) -> pd.DataFrame:
    k, options = lasting(k), {key: lasting(value) for key, value in options.items()}
    given = {**split_problem(options), **({"sources": lasting(asked.pop("sources"))} if "sources" in asked else {})}
    _check(asked, given, out)
    settings, style = split_options(options, out)
    processes = {key: processes_for(one, settings) for key, one in graphs_in(graph, settings).items()}
    kind = h.SEEDS if name == "compare" else h.BLOCKED_EDGES if asked["edges"] else h.BLOCKED_NODES
    problems = {key: _pose(each, given, k, kind, bool(asked.get("certify"))) for key, each in processes.items()}
    rule, asked["lists"] = prefix_rule(asked["prefixes"]), whole("lists", asked["lists"], 1, h.MAX_LISTS)
    asking = h.sb_list_options(lists=asked["lists"], patience=h.PATIENCE, prefixes=rule)
    also = ["memory"] * bool(asked.get("certify"))
    for each in processes.values():
        each[0].warn_of_unused(chosen.values(), not asked.get("chosen"), also, asking.lists)
    functions = any(not isinstance(one, str) and one.is_function for one in chosen.values())
    if asked.get("delta", 0.01) != 0.01 and not asked["certify"]:
        warn("delta has no effect here; it counts only with certify")
    if rule and not functions:
        warn("prefixes has no effect here; it counts only with your functions")
    if out is None:
        comparisons = {key: _Comparison(problem, asked) for key, problem in problems.items()}
        return stacked({key: one.table(name, processes[key], chosen, asking) for key, one in comparisons.items()})
    words = {**style, **asked, "p": settings.get("p"), "prefixes": ("auto", "yes", "no")[rule]}
    return report(name, processes, chosen, out, words, problems)


def compare(
    graph: object,
    methods: Methods,
    k: Count | Iterable[Count] | None = None,
    *,
    add: Methods = (),
    certify: bool = False,
    delta: float = 0.01,
    curve: bool = False,
    by_group: bool = False,
    lists: int = 1,
    prefixes: str | bool = "auto",
    out: Path | None = None,
    **options: Unpack[ProblemOptions],
) -> pd.DataFrame:
    """Times each method and scores its seeds on shared worlds. columns("compare") describes the table.

    graph: as in select; or a list of graphs, or a dict from names to them, which adds the column `graph`.
    methods: names of built-in ones, your own functions, and dicts from names to either, or to seeds or scores that you
        have already. function(graph, k) returns k labels, best first, and function(graph) a score for each node.
        Either is also given model, p, q, steps, seed, costs, benefits, groups, candidates or budget if it requires it
        by that name.
    k: one count or share, several, or a range such as "1:50" or "10:100:10"; or "all" to score each list whole.
    add: functions that `methods` names with parameters, as in "mine:alpha=0.3".
    certify, delta: add a bound on the optimum and each method's proved ratio to it, which is wrong with this chance.
    curve: give a row for each step.
    by_group: give a row for each group.
    lists: average the methods that draw at random, yours too, over so many lists of seeds.
    prefixes: whether your function's seeds for a smaller k are the first of those for a larger: "yes", "no", or "auto"
        to try it at the smallest and a middle k. If they are not, it is called for every k.
    out: a folder for the figures and the report that `spreadbench compare --out` writes.
    options: see Settings, where p may be a list, Problem and Style.

    What the methods have to say, such as a guarantee, is in the result's attrs["notes"].

    >>> def hubs(graph, k):
    ...     return sorted(graph.labels, key=graph.to_networkx().degree, reverse=True)[:k]
    >>> table = sb.compare(nx.karate_club_graph(), ["degree", hubs], k="1:3", p=[0.1, 0.2])
    >>> len(table), float(table.gap_to_best.abs().max())
    (12, 0.0)
    """
    asked: dict[str, Any] = {"certify": bool(certify), "curve": bool(curve), "by_group": bool(by_group)}
    asked.update(delta=real("delta", delta, 1e-30, 0.99), lists=lists, prefixes=prefixes)
    return _compare("compare", graph, choose(methods, add), k, asked, out, options)


def block(
    graph: object,
    methods: Methods,
    k: Count | Iterable[Count] | None = None,
    *,
    sources: Nodes = "random",
    edges: bool = False,
    chosen: bool = False,
    add: Methods = (),
    curve: bool = False,
    by_group: bool = False,
    lists: int = 1,
    prefixes: str | bool = "auto",
    out: Path | None = None,
    **options: Unpack[ProblemOptions],
) -> pd.DataFrame:
    """Judges what each method blocks by the outbreak that is left. columns("block") describes the table.

    graph, methods, k, add, curve, by_group, lists, prefixes, out, options: as in compare. Your function may also
        require `sources`, which is None if they are random.
    sources: the nodes where the outbreak starts, or a file of them; or "random" or "random:count=10" to draw them in
        each world.
    edges: block edges. Your function then returns pairs of nodes, or a score for each node.
    chosen: give what each method blocks, in order, and run no cascades.

    >>> path = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> sb.block(path, ["greedy"], k=1, sources=["a"], p=1).saved.tolist()
    [3.0]
    """
    asked: dict[str, Any] = {"edges": bool(edges), "chosen": bool(chosen), "curve": bool(curve)}
    asked.update(by_group=bool(by_group), sources=sources, lists=lists, prefixes=prefixes)
    return _compare("block", graph, choose(methods, add), k, asked, out, options)
