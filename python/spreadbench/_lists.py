"""A method's lists of seeds, as the library holds them."""
from __future__ import annotations

from ctypes import POINTER, byref, c_uint32
from typing import Any, Iterable, Iterator, NamedTuple, Sequence

from . import _header as h
from ._answers import holds_pairs
from ._arrays import as_array
from ._graph import Graph
from ._library import Owned, call, decoded, encoded, library
from ._methods import heed
from ._own import Own
from ._problem import Stated
from ._settings import Process


class Selected(NamedTuple):
    """The lists, and what their method has to say."""

    lists: Owned
    note: str = ""
    timed: bool = True


def node_array(nodes: Sequence[int]) -> Any:
    """An array of sb_node."""
    return (c_uint32 * len(nodes))(*nodes)


def _no_lists(graph: Graph) -> Owned:
    return Owned(h.sb_seed_lists, library.sb_seed_lists_free, graph._handle)


def lists_of(graph: Graph, nodes: Sequence[int], chosen: int = h.SEEDS) -> Owned:
    """One list."""
    arguments = graph._handle.pointer, chosen, node_array(nodes), len(nodes)
    return _no_lists(graph).make(library.sb_blocked_lists_of, *arguments)


def blocked_list(graph: Graph, blocked: Any) -> Owned:
    """One list of nodes, or of pairs of them."""
    if isinstance(blocked, str) or not isinstance(blocked, Iterable):
        raise TypeError(f"blocked must be a list of nodes or of pairs, such as [{blocked!r}]")
    items = list(as_array(blocked))
    if holds_pairs(items, graph):
        return lists_of(graph, graph._edges(items), h.BLOCKED_EDGES)
    return lists_of(graph, graph._nodes(items), h.BLOCKED_NODES)


def within(process: Process, lists: Owned, limit: float) -> list[int]:
    """The first list's nodes or edges for one of the problem's limits."""
    seeds, count = (c_uint32 * lists.pointer.contents.k)(), c_uint32()
    call(library.sb_seeds_within, lists.pointer, 0, byref(process.settings), limit, seeds, byref(count))
    return list(seeds[: count.value])


def _asked_of(config: h.sb_config) -> tuple[dict[str, Any], bool]:
    """What one question adds to the facts, and whether a list may be shorter than k."""
    problem = h.sb_problem.from_address(config.problem) if config.problem else h.sb_problem()
    budget = problem.limits[0] if problem.limit == h.BY_BUDGET else None
    facts = {"budget": budget, "edges": problem.chosen == h.BLOCKED_EDGES, "whole": problem.limit == h.WHOLE_LISTS}
    return facts, problem.limit != h.BY_COUNT


def _ask(process: Process, own: Own, sizes: Sequence[int], options: h.sb_list_options) -> Owned:
    """The library decides what to ask. An exception cannot pass through it, so it is kept and raised afterwards."""
    graph, facts = process.graph, process.facts()
    shown = graph.past
    faults: list[BaseException] = []

    def answer(pointer: Any, _context: object, _error: object) -> int:
        try:
            question = pointer.contents
            asked, may_stop = _asked_of(h.sb_config.from_address(question.config))
            found, question.seconds = own.ask(shown, question.k, {**facts, **asked, "seed": question.seed}, may_stop)
            for rank, node in enumerate(found.seeds(question.room)):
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
        asked, may_stop = _asked_of(process.settings)
        order = method.ask(graph, sizes[-1], asked, may_stop)[0].seeds(max(len(graph), graph.edge_count))
        return Selected(lists_of(graph, order, h.BLOCKED_EDGES if asked["edges"] else h.SEEDS), timed=False)
    found = lists.pointer.contents
    notes = [heed(name, found), decoded(found.prefix_note) if len(sizes) > 1 else ""]
    return Selected(lists, "; ".join(filter(None, notes)))


def selection_columns(selected: Selected, worlds: int) -> dict[str, object]:
    """Those that say what a row's errors and time are of."""
    lists = selected.lists.pointer.contents
    count = worlds if lists.fresh else lists.count
    return {"lists": count, "error_of": "one list" if lists.random and count == 1 else "method", "time_of": "selection"}


def score(process: Process, lists: Sequence[Owned], sizes: Sequence[int], curve: bool = False) -> Owned:
    """The lists' spreads on shared worlds."""
    spreads = Owned(h.sb_spreads, library.sb_spreads_free, process, process.problem, *lists)
    pointers = (POINTER(h.sb_seed_lists) * len(lists))(*(one.pointer for one in lists))
    options = h.sb_score_options(curve=curve)
    arguments = pointers, len(lists), node_array(sizes), len(sizes), byref(process.settings), byref(options)
    graph = process.graph._handle.pointer
    process.watcher.run("cascades", lambda: spreads.make(library.sb_score_with, graph, *arguments))
    process.heed_precision(spreads.pointer.contents, ", or more lists")
    return spreads


def outcome_of(spreads: Owned, method: int, column: int) -> h.sb_outcome:
    """All that is known of one method in one column."""
    found = h.sb_outcome()
    library.sb_outcome_of(spreads.pointer, method, column, byref(found))
    return found


def group_rows(problem: Stated, spreads: Owned, method: int, column: int) -> Iterator[dict[str, Any]]:
    """A row for each group."""
    for group, (name, size) in enumerate(zip(problem.group_names, problem.group_sizes())):
        own = library.sb_group_spread(spreads.pointer, method, column, group)
        yield {"group": name, "size": size, "mean": own.mean, "stderr": own.standard_error, "fraction": own.mean / size}
