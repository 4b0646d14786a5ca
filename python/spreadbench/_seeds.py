"""Selecting seeds, and scoring them."""
from __future__ import annotations

import sys
from ctypes import POINTER, byref
from typing import TYPE_CHECKING, Any, Hashable, Iterable, Iterator, NamedTuple, Sequence

import pandas as pd

from . import _header as h
from ._graph import as_graph
from ._library import Owned, call, library, warn
from ._lists import Selected, lists_of, node_array, select_lists, selection_columns
from ._methods import Method, Methods, choose
from ._report import Options, Path, report, split_options
from ._settings import Count, Process, Settings, prefix_rule, processes_for, real, seed_count, seed_counts, whole
from ._tables import table_of

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack


class Spread(NamedTuple):
    """The mean number of nodes that are ever infected, seeds included; its standard error; and the cascades run.

    >>> sb.spread([("a", "b"), ("b", "c")], ["a"], p=1).mean
    3.0
    """

    mean: float
    stderr: float
    runs: int


def _score(process: Process, lists: Sequence[Owned], sizes: Sequence[int], curve: bool = False) -> Owned:
    spreads = Owned(h.sb_spreads, library.sb_spreads_free, process, *lists)
    pointers = (POINTER(h.sb_seed_lists) * len(lists))(*(one.pointer for one in lists))
    options = h.sb_score_options(curve=curve)
    arguments = pointers, len(lists), node_array(sizes), len(sizes), byref(process.settings), byref(options)
    graph = process.graph._handle.pointer
    process.watcher.run("cascades", lambda: spreads.make(library.sb_score_with, graph, *arguments))
    process.heed_precision(spreads.pointer.contents, ", or more lists")
    return spreads


def select(graph: object, method: Method, k: Count | None = None, **settings: Unpack[Settings]) -> list[Any]:
    """The seeds that a method chooses, best first, as the graph's own labels.

    graph: a Graph, anything that makes one, or anything that load reads.
    method: a name of methods(), perhaps with parameters, as in "idd2:alpha=0.02".
    k: a count or a share such as "1%"; by default 50.
    settings: see Settings.

    >>> sb.select(nx.karate_club_graph(), "voterank", k=5)
    [33, 0, 32, 2, 1]
    """
    process = Process(as_graph(graph, settings), settings)
    count = seed_count(k, process.graph)
    chosen = choose(method)
    if len(chosen) > 1:
        raise ValueError("select takes one method")
    process.warn_of_unused(chosen.values())
    lists = select_lists(process, *chosen.popitem(), [count], h.sb_list_options()).lists
    return [process.graph.labels[node] for node in lists.pointer.contents.seeds[:count]]


def spread(graph: object, seeds: Iterable[Hashable], **settings: Unpack[Settings]) -> Spread:
    """Estimates how far a cascade spreads. To score many sets, as in a search, use Evaluator.

    graph: as in select.
    seeds: distinct labels.
    settings: see Settings.

    >>> found = sb.spread([("a", "b"), ("b", "c")], ["a"], p=0.5, runs=100_000)
    >>> abs(found.mean - 1.75) < 4 * found.stderr
    True
    """
    process = Process(as_graph(graph, settings), settings)
    nodes = process.graph._seeds(seeds)
    if not nodes:
        raise ValueError("no seeds are given")
    process.warn_of_unused(cascades=True)
    spreads = _score(process, [lists_of(process.graph, nodes)], [len(nodes)])
    found = library.sb_spread_of(spreads.pointer, 0, 0)
    return Spread(found.mean, found.standard_error, found.runs)


def _certify(process: Process, spreads: Owned, delta: float) -> h.sb_certificate:
    """The certificate lasts as long as the spreads."""
    made = POINTER(h.sb_certificate)()
    options = h.sb_certify_options(delta=delta)
    process.watcher.run("bound", lambda: call(library.sb_certify, spreads.pointer, byref(options), byref(made)))
    if made.contents.short_of_memory:
        warn(f"memory holds only {made.contents.sets} reverse-reachable sets, so the bound is weaker than it could be")
    return made.contents


def _spread_columns(spreads: Owned, place: int, column: int, nodes: int) -> dict[str, Any]:
    own = library.sb_spread_of(spreads.pointer, place, column)
    best = library.sb_best_method(spreads.pointer, column)
    return {
        "mean": own.mean,
        "stderr": own.standard_error,
        "fraction": own.mean / nodes,
        "gap_to_best": library.sb_spread_of(spreads.pointer, best, column).mean - own.mean,
        "gap_stderr": library.sb_gap_error(spreads.pointer, place, best, column),
        "runs": own.runs,
    }


def _rows(
    process: Process,
    chosen: dict[str, Selected],
    spreads: Owned,
    sizes: Sequence[int],
    curve: bool,
    delta: float | None,
) -> Iterator[dict[str, Any]]:
    certificate = None if delta is None else _certify(process, spreads, delta)
    for place, (name, selected) in enumerate(chosen.items()):
        for column in range(spreads.pointer.contents.columns):
            row = {"method": name, "k": sizes[0 if curve else column]}
            row.update(_spread_columns(spreads, place, column, len(process.graph)))
            row.update(selection_columns(selected, spreads.pointer.contents.runs))
            row.update(
                zip(("select_seconds", "select_seconds_stderr"), selected.seconds(sizes[0 if curve else column]))
            )
            if curve:
                row["step"] = column if column <= process.settings.steps else process.settings.steps
            if certificate:
                row["optimum_bound"] = certificate.bounds[column]
                row["ratio_to_optimum"] = certificate.ratios[place * len(sizes) + column]
            yield row


def compare(
    graph: object,
    methods: Methods,
    k: Count | Iterable[Count] | None = None,
    *,
    add: Methods = (),
    certify: bool = False,
    delta: float = 0.01,
    curve: bool = False,
    lists: int = 1,
    prefixes: str | bool = "auto",
    out: Path | None = None,
    **options: Unpack[Options],
) -> pd.DataFrame:
    """Times each method and scores its seeds on shared worlds. columns("compare") describes the table.

    graph: as in select.
    methods: names of built-in ones, your own functions, and dicts from names to either, or to seeds or scores that you
        have already. function(graph, k) returns k labels, best first, and function(graph) a score for each node.
        Either is also given model, p, q, steps or seed if it requires it by that name.
    k: one count or share, several, or a range such as "1:50" or "10:100:10".
    add: functions that `methods` names with parameters, as in "mine:alpha=0.3".
    certify, delta: add a bound on the optimum and each method's proved ratio to it, which is wrong with this chance.
    curve: give a row for each step.
    lists: average the methods that draw at random, yours too, over so many lists of seeds.
    prefixes: whether your function's seeds for a smaller k are the first of those for a larger: "yes", "no", or "auto"
        to try it at the smallest and a middle k. If they are not, it is called for every k.
    out: a folder for the figures and the report that `spreadbench compare --out` writes.
    options: see Settings, where p may be a list, and Style.

    What the methods have to say, such as a guarantee, is in the result's attrs["notes"].

    >>> def hubs(graph, k):
    ...     return sorted(graph.labels, key=graph.to_networkx().degree, reverse=True)[:k]
    >>> table = sb.compare(nx.karate_club_graph(), ["degree", hubs], k="1:3", p=[0.1, 0.2])
    >>> len(table), float(table.gap_to_best.abs().max())
    (12, 0.0)
    """
    settings, style = split_options(options, out)
    processes = processes_for(as_graph(graph, settings), settings)
    sizes, delta = seed_counts(k, processes[0].graph), real("delta", delta, 1e-30, 0.99)
    if certify and curve:
        raise ValueError("certify bounds the spread at the end, so it does not go with curve; use steps")
    rule, curve = prefix_rule(prefixes), bool(curve)
    asking = h.sb_list_options(lists=whole("lists", lists, 1, h.MAX_LISTS), patience=h.PATIENCE, prefixes=rule)
    chosen = choose(methods, add)
    processes[0].warn_of_unused(chosen.values(), True, ["memory"] * bool(certify), asking.lists)
    functions = any(not isinstance(one, str) and one.is_function for one in chosen.values())
    for key, unused in ("delta", delta != 0.01 and not certify), ("prefixes", rule and not functions):
        if unused:
            warn(f"{key} has no effect here; it counts only with {'certify' if key == 'delta' else 'your functions'}")
    if out is not None:
        own = {"k": sizes, "certify": bool(certify), "delta": delta, "curve": curve, "lists": asking.lists}
        return report("compare", processes, chosen, out, {**style, **own, "prefixes": ("auto", "yes", "no")[rule]})

    rows: list[dict[str, Any]] = []
    notes: dict[str, str] = {}
    seconds = 0.0
    for process in processes:
        selected = {name: select_lists(process, name, method, sizes, asking) for name, method in chosen.items()}
        notes.update({name: one.note for name, one in selected.items() if not notes.get(name)})
        p = {"p": process.settings.p} if len(processes) > 1 else {}
        for part in [[size] for size in sizes] if curve else [sizes]:
            spreads = _score(process, [one.lists for one in selected.values()], part, curve)
            seconds += spreads.pointer.contents.seconds
            rows += [{**row, **p} for row in _rows(process, selected, spreads, part, curve, delta if certify else None)]
    rows.sort(key=lambda row: list(chosen).index(row["method"]))
    return table_of("compare", ({**row, "spread_seconds": seconds} for row in rows), notes)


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
    return {name: getattr(found, name) for name in names if paths or name not in ("diameter", "mean_path")}
