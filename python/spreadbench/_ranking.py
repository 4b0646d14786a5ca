"""Single spreaders: each node's influence, and how well scores order it."""
from __future__ import annotations

import math
import sys
from ctypes import byref, c_double
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _header as h
from ._graph import Graph, as_graph
from ._library import Owned, call, encoded, library
from ._methods import Chosen, Methods, choose, heed, traits_of
from ._own import Own
from ._report import Options, Path, report, split_options
from ._settings import Process, Settings, as_text, lasting, one_value, processes_for
from ._several import graphs_in, stacked
from ._tables import columns, table_of

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

RUNS_FROM_EACH_NODE = 1000


class _Scored(NamedTuple):
    values: NDArray[np.float64]
    by_order: bool
    seconds: float
    note: str


def _processes(graph: Graph, settings: Settings) -> list[Process]:
    if settings.get("kernel") is not None:
        raise TypeError("influence takes no kernel")
    return processes_for(graph, settings, RUNS_FROM_EACH_NODE)


def _measure(processes: list[Process], for_ranking: bool) -> Owned:
    first = processes[0]
    options = h.sb_influence_options(for_ranking=for_ranking)
    if len(processes) > 1:
        options.p = (c_double * len(processes))(*(one.settings.p for one in processes))
        options.p_count = len(processes)
    made = Owned(h.sb_influence, library.sb_influence_free, first)
    arguments = first.graph._handle.pointer, byref(first.settings), byref(options)
    first.watcher.run("influence", lambda: made.make(library.sb_measure_influence_with, *arguments))
    first.heed_precision(made.pointer.contents)
    return made


def _copy(values: Any, count: int) -> NDArray[np.float64]:
    return np.array(np.ctypeslib.as_array(values, (count,)), np.float64)


def _score_nodes(process: Process, name: str, method: str | Own) -> _Scored:
    graph = process.graph
    if not isinstance(method, str):
        answer, seconds = method.ask(graph.past, len(graph), process.facts())
        return _Scored(answer.as_scores(), answer.scores is None, seconds, "")
    made = Owned(h.sb_node_scores, library.sb_node_scores_free, process)
    arguments = graph._handle.pointer, byref(h.sb_method(name=encoded("a method", method))), byref(process.settings)
    found = process.watcher.run(name, lambda: made.make(library.sb_score_nodes_with, *arguments)).pointer.contents
    return _Scored(_copy(found.scores, len(graph)), found.by_order, found.seconds, heed(name, found))


def influence(graph: object, **settings: Unpack[Settings]) -> pd.DataFrame:
    """Each node's mean spread as the only seed, over 1,000 runs by default, in a DataFrame indexed by label.

    graph: as in select.
    settings: see Settings. With a list for p, the values share their worlds, and each node has a row for each.

    >>> int(sb.influence(nx.star_graph(9), p=0.3)["mean"].idxmax())
    0
    """
    processes = _processes(as_graph(graph, settings), settings)
    processes[0].warn_of_unused(cascades=True)
    made = _measure(processes, False)
    found, index = made.pointer.contents, processes[0].graph._index()
    count = len(index) * len(processes)
    values = [one.facts()["p"] for one in processes]
    cells = {
        "mean": _copy(found.means, count),
        "stderr": _copy(found.standard_errors, count),
        "seconds": found.seconds,
        "p": np.repeat([math.nan if isinstance(p, str) else p for p in values], len(index)),
        "runs": found.runs,
    }
    rows = index[np.tile(np.arange(len(index)), len(processes))]
    return pd.DataFrame(cells, index=rows)[columns("influence").index.drop("node")]


def scores(graph: object, methods: Methods, *, add: Methods = (), **settings: Unpack[Settings]) -> pd.DataFrame:
    """Each node's score under each method, in a DataFrame indexed by label.

    graph, methods, add: as in compare. A method that works in rounds has the scores n down to 1, in its own order.
    settings: see Settings.

    >>> sb.scores([("a", "b"), ("b", "c")], "degree").degree.to_dict()
    {'a': 1.0, 'b': 2.0, 'c': 1.0}
    """
    process = Process(as_graph(graph, settings), settings)
    chosen = choose(methods, add)
    process.warn_of_unused(chosen.values())
    found = {name: _score_nodes(process, name, method) for name, method in chosen.items()}
    table = pd.DataFrame({name: one.values for name, one in found.items()}, index=process.graph._index())
    table.attrs["notes"] = {name: one.note for name, one in found.items() if one.note}
    return table


def _judge(process: Process, measured: Owned, column: int, scored: _Scored, top: float) -> dict[str, Any]:
    found = h.sb_ranking()
    process.watcher.run(
        "tau", lambda: call(library.sb_rank, measured.pointer, column, scored.values.ctypes.data, top, byref(found))
    )
    return {
        "p": process.facts()["p"],
        "tau_a": found.tau_a,
        "tau_b": found.tau_b,
        "tau_stderr": found.tau_standard_error,
        "tau_ceiling": found.tau_ceiling,
        "monotonicity": found.monotonicity,
        "imprecision": found.imprecision,
        "top_overlap": found.top_overlap,
        "score_seconds": scored.seconds,
        "influence_seconds": measured.pointer.contents.seconds,
        "runs": measured.pointer.contents.runs,
        "top_percent": 100 * top,
        "ranked_by": "order" if scored.by_order else "score",
        "time_of": "selection",
    }


def rank(
    graph: object,
    methods: Methods,
    *,
    add: Methods = (),
    top: float | str = "5%",
    out: Path | None = None,
    **options: Unpack[Options],
) -> pd.DataFrame:
    """How well each method orders the nodes by their influence. columns("rank") describes the table.

    graph, methods, add, out: as in compare. Scores that you have already go in as {"name": {label: score, ...}}. A
        function that returns seeds is asked for all the nodes, and is ranked by their order.
    top: the nodes that imprecision and top_overlap look at, as a share or a count.
    options: see Settings, where p may be a list, and Style.

    >>> club = nx.karate_club_graph()
    >>> table = sb.rank(club, ["degree", {"eigen": nx.eigenvector_centrality(club)}], p="critical")
    >>> list(table.method), bool(table.tau_b.min() > 0.5)
    (['degree', 'eigen'], True)
    """
    settings, style = split_options(options, out)
    settings["p"] = lasting(settings.get("p"))
    processes = {name: _processes(one, settings) for name, one in graphs_in(graph, settings).items()}
    shares = {name: one_value(h.AS_SHARES, "top", top, each[0].graph) for name, each in processes.items()}
    chosen = choose(methods, add)
    for each in processes.values():
        each[0].warn_of_unused(chosen.values(), cascades=True)
    if out is not None:
        return report("rank", processes, chosen, out, {**style, "p": settings["p"], "top": as_text("top", top)})
    return stacked({name: _rank_on(each, chosen, shares[name]) for name, each in processes.items()})


def _rank_on(processes: list[Process], chosen: Chosen, share: float) -> pd.DataFrame:
    found: dict[str, list[_Scored]] = {}
    for name, method in chosen.items():
        uses_p = traits_of(method) & (h.USES_P | h.USES_MODEL) if isinstance(method, str) else method.is_function
        distinct = processes if uses_p else processes[:1]
        found[name] = [_score_nodes(one, name, method) for one in distinct] * (len(processes) // len(distinct))
    measured = _measure(processes, True)
    rows = (
        {"method": name, **_judge(process, measured, column, found[name][column], share)}
        for column, process in enumerate(processes)
        for name in found
    )
    return table_of("rank", rows, {name: each[0].note for name, each in found.items()})
