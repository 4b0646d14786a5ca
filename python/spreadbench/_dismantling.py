"""Dismantling: how fast a graph falls apart as a method's nodes are removed."""
from __future__ import annotations

import math
import sys
from ctypes import byref, c_uint32
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from . import _header as h
from ._graph import Graph, as_graph
from ._library import Owned, call, encoded, library
from ._lists import node_array, select_lists
from ._methods import Methods, choose, heed
from ._own import Own
from ._report import Options, Path, report, split_options
from ._settings import Process, one_value, whole
from ._tables import columns, table_of

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack


class _Orders(NamedTuple):
    judged: list[Owned]
    seconds: float
    random: bool
    note: str = ""


def _judged() -> Owned:
    return Owned(h.sb_dismantling, library.sb_dismantling_free)


def _built_in_orders(process: Process, name: str, text: bytes, options: h.sb_dismantle_options, lists: int) -> _Orders:
    graph = process.graph._handle.pointer
    random = bool(library.sb_method_is_random(text, graph))
    judged = []
    for index in range(lists if random else 1):
        own = h.sb_dismantle_options(target=options.target, reinsert=options.reinsert, list=index)
        arguments = graph, byref(h.sb_method(name=text)), byref(process.settings), byref(own)
        judged.append(process.watcher.run(name, lambda: _judged().make(library.sb_dismantle_with, *arguments)))
    return _Orders(judged, judged[0].pointer.contents.seconds, random, heed(name, judged[0].pointer.contents))


class _Completed(Own):
    """A caller's method whose order may stop once only isolated nodes are left."""

    def __init__(self, own: Own) -> None:
        self.__dict__.update(own.__dict__)

    def ask(self, graph: Graph, k: int, facts: Any, may_stop: bool = True) -> Any:
        answer, seconds = super().ask(graph, k, facts, True)
        if answer.scores is None and len(answer.order) < k:
            arguments = graph._handle.pointer, node_array(answer.order), len(answer.order), None
            try:
                judged = _judged().make(library.sb_dismantle_order, *arguments)
            except ValueError as fault:
                raise ValueError(f"{self.name}: {fault}") from None
            answer.order = judged.pointer.contents.order[:k]
        return answer, seconds


def _own_orders(process: Process, name: str, own: Own, options: h.sb_dismantle_options, lists: int) -> _Orders:
    graph, nodes = process.graph._handle.pointer, len(process.graph)
    selected = select_lists(process, name, _Completed(own), [nodes], h.sb_list_options(lists=lists))
    found = selected.lists.pointer.contents
    orders = (library.sb_seeds_of(selected.lists.pointer, index, nodes) for index in range(found.count))
    judged = [_judged().make(library.sb_dismantle_order, graph, order, nodes, byref(options)) for order in orders]
    seconds = found.seconds[nodes - 1] if selected.timed else math.nan
    return _Orders(judged, seconds + judged[0].pointer.contents.seconds, found.random, selected.note)


def _row(name: str, orders: _Orders, bound: int) -> dict[str, Any]:
    each = [one.pointer.contents for one in orders.judged]
    row: dict[str, Any] = {"method": name, "lower_bound": bound, "seconds": orders.seconds, "target": each[0].target}
    for measure in ("size", "robustness"):
        values = np.array([getattr(one, measure) for one in each], np.float64)
        error = library.sb_error_of_mean(values.ctypes.data, len(values)) if orders.random else 0.0
        row[measure] = values.mean() if np.ptp(values) else getattr(each[0], measure)
        row[f"{measure}_stderr"] = error
    return {**row, "fraction": row["size"] / each[0].nodes, "lists": len(each), "time_of": "selection"}


def _curve(graph: Graph, name: str, orders: _Orders) -> pd.DataFrame:
    found = orders.judged[0].pointer.contents
    order = np.ctypeslib.as_array(found.order, (found.nodes,))
    largest = np.ctypeslib.as_array(found.largest, (found.nodes + 1,))[1:].astype(np.int64)
    cells = name, np.arange(1, found.nodes + 1), graph._index()[order], largest
    return pd.DataFrame(dict(zip(columns("dismantle-curve").index, cells)))


def dismantle(
    graph: object,
    methods: Methods,
    *,
    add: Methods = (),
    target: int | float | str = "1%",
    reinsert: bool = False,
    curve: bool = False,
    lists: int = 1,
    out: Path | None = None,
    **options: Unpack[Options],
) -> pd.DataFrame:
    """How fast the undirected view falls apart as each method's nodes are removed. columns("dismantle") has the table.

    graph, methods, add, lists, out: as in compare. A method of your own gives a score for every node, or an order,
        which may stop once only isolated nodes are left. One that gives scores can be named as "mine:adaptive=yes".
    target: the most nodes that a component may keep, as a count or a share.
    reinsert: put back the nodes that the target does not need.
    curve: a row for each removal, as columns("dismantle-curve") describes it.
    options: see Settings and Style.

    >>> table = sb.dismantle(nx.karate_club_graph(), ["degree", "anneal"], target=3)
    >>> table[["method", "size"]].values.tolist()
    [['degree', 12], ['anneal', 10]]
    """
    settings, style = split_options(options, out)
    given = as_graph(graph, settings)
    process = Process(Graph(given, directed=False) if given.directed else given, settings)
    chosen, lists = choose(methods, add), whole("lists", lists, 1, h.MAX_LISTS)
    largest = int(one_value(h.AS_TARGET, "target", target, given))
    wanted = h.sb_dismantle_options(target=largest, reinsert=bool(reinsert))
    graph_pointer = process.graph._handle.pointer
    texts = [encoded("a method", one) for one in chosen.values() if isinstance(one, str)]
    draws = any(library.sb_method_is_random(text, graph_pointer) for text in texts)
    process.warn_of_unused(chosen.values(), also=["lists"] * draws, lists=lists)
    if curve and lists > 1:
        raise ValueError("curve shows one order of each method, so it does not go with lists")
    if out is not None:
        words = {**style, "target": wanted.target, "reinsert": bool(reinsert), "curve": bool(curve), "lists": lists}
        words["p"] = settings.get("p")
        table = report("dismantle", {given._name: [process]}, chosen, out, words)
        return table.assign(node=process.graph._index()[table["node"] - 1]) if curve else table

    found = {
        name: _built_in_orders(process, name, encoded("a method", method), wanted, lists)
        if isinstance(method, str)
        else _own_orders(process, name, method, wanted, lists)
        for name, method in chosen.items()
    }
    if curve:
        return pd.concat([_curve(process.graph, name, orders) for name, orders in found.items()], ignore_index=True)
    bound = c_uint32()
    arguments = process.graph._handle.pointer, byref(process.settings), byref(wanted), byref(bound)
    process.watcher.run("bound", lambda: call(library.sb_dismantling_bound_with, *arguments))
    rows = (_row(name, orders, bound.value) for name, orders in found.items())
    return table_of("dismantle", rows, {name: orders.note for name, orders in found.items()})
