"""A method's lists of seeds, as the library holds them."""
from __future__ import annotations

import math
from ctypes import byref, c_uint32
from typing import Any, NamedTuple, Sequence

from . import _header as h
from ._graph import Graph
from ._library import Owned, decoded, encoded, library
from ._methods import heed
from ._own import Own
from ._settings import Process


class Selected(NamedTuple):
    """The lists, and what their method has to say."""

    lists: Owned
    note: str = ""
    timed: bool = True

    def seconds(self, k: int) -> tuple[float, float]:
        """The time to k seeds, and its standard error."""
        found = self.lists.pointer.contents
        return (found.seconds[k - 1], found.seconds_errors[k - 1]) if self.timed else (math.nan, math.nan)


def node_array(nodes: Sequence[int]) -> Any:
    """An array of sb_node."""
    return (c_uint32 * len(nodes))(*nodes)


def _no_lists(graph: Graph) -> Owned:
    return Owned(h.sb_seed_lists, library.sb_seed_lists_free, graph._handle)


def lists_of(graph: Graph, nodes: Sequence[int]) -> Owned:
    """One list."""
    return _no_lists(graph).make(library.sb_seed_lists_of, graph._handle.pointer, node_array(nodes), len(nodes))


def _ask(process: Process, own: Own, sizes: Sequence[int], options: h.sb_list_options) -> Owned:
    """The library decides what to ask. An exception cannot pass through it, so it is kept and raised afterwards."""
    graph, facts = process.graph, process.facts()
    faults: list[BaseException] = []

    def answer(pointer: Any, _context: object, _error: object) -> int:
        try:
            question = pointer.contents
            found, question.seconds = own.ask(graph, question.k, {**facts, "seed": question.seed})
            for rank, node in enumerate(found.seeds(question.k)):
                question.seeds[rank] = node
            return h.OK
        except BaseException as fault:
            faults.append(fault)
            return h.CANCELLED

    asking = h.sb_list_options(lists=options.lists, prefixes=options.prefixes if own.takes_k else h.PREFIXES_YES)
    arguments = h.AnswerFunction(answer), None, node_array(sizes), len(sizes), byref(process.settings), byref(asking)
    try:
        return _no_lists(graph).make(library.sb_seed_lists_ask_with, graph._handle.pointer, *arguments)
    except OSError:
        if not faults:
            raise
    raise faults.pop()


def select_lists(
    process: Process, name: str, method: str | Own, sizes: Sequence[int], options: h.sb_list_options
) -> Selected:
    """The seeds for these increasing sizes."""
    graph = process.graph
    if isinstance(method, str):
        lists, text = _no_lists(graph), h.sb_method(name=encoded("a method", method))
        arguments = graph._handle.pointer, byref(text), sizes[-1], byref(process.settings), byref(options)
        process.watcher.run(name, lambda: lists.make(library.sb_seed_lists_select_with, *arguments))
    elif method.is_function:
        lists = _ask(process, method, sizes, options)
    else:
        return Selected(lists_of(graph, method.ask(graph, sizes[-1], {})[0].seeds(sizes[-1])), timed=False)
    found = lists.pointer.contents
    notes = [heed(name, found), decoded(found.prefix_note) if len(sizes) > 1 else ""]
    return Selected(lists, "; ".join(filter(None, notes)))


def selection_columns(selected: Selected, worlds: int) -> dict[str, object]:
    """Those that say what a row's errors and time are of."""
    lists = selected.lists.pointer.contents
    count = worlds if lists.fresh else lists.count
    return {"lists": count, "error_of": "one list" if lists.random and count == 1 else "method", "time_of": "selection"}
