"""The simulator as a fitness function."""
from __future__ import annotations

import functools
import itertools
import sys
from ctypes import byref
from typing import TYPE_CHECKING, Any, Callable, Hashable, Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _header as h
from ._arrays import as_array
from ._graph import Graph, as_graph
from ._library import Owned, call, library
from ._lists import blocked_list, node_array
from ._problem import ProblemSettings, Stated, split_problem
from ._settings import Process

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack


class Evaluator:
    """Spread on fixed worlds, so that it is exactly monotone and submodular, and a search is not misled by noise.

    The worlds are never those that compare scores on, so a search cannot flatter itself there.

    graph: as in select.
    blocked: nodes that are never infected, or pairs whose edge never transmits. With [], `blocking` can be used.
    settings: see Settings and Problem. `runs` is the number of worlds. Those that do not fit `memory` are drawn again
        at each call. Under a budget or with candidates, it passes over the seeds that compare would.

    >>> fitness = sb.Evaluator(nx.karate_club_graph(), p=0.1, runs=1000)
    >>> fitness([0]) < fitness([0, 33])
    True
    """

    def __init__(self, graph: object, *, blocked: Any = None, **settings: Unpack[ProblemSettings]) -> None:
        given = split_problem(settings)
        process = self._process = Process(as_graph(graph, settings), settings)
        self._problem = Stated(process, given, chosen=h.SEEDS if blocked is None else h.BLOCKED_NODES)
        self._problem.pose(process)
        process.warn_of_unused(cascades=True, also=["memory"])
        made = self._made = self._whole = Owned(h.sb_evaluator, library.sb_evaluator_free, process)
        arguments = process.graph._handle.pointer, byref(process.settings)
        process.watcher.run("worlds", lambda: made.make(library.sb_evaluator_make_with, *arguments))
        self._blocked: Any = None
        if blocked is not None:
            self._block(blocked)

    def _block(self, blocked: Any) -> None:
        self._blocked = list(blocked) if isinstance(blocked, Iterable) and not isinstance(blocked, str) else blocked
        self._made = self._whole
        if self._blocked != []:
            lists = blocked_list(self.graph, self._blocked)
            view = Owned(h.sb_evaluator, library.sb_evaluator_free, self._whole)
            self._made = view.make(library.sb_evaluator_block, self._whole.pointer, lists.pointer)

    def blocking(self, blocked: Any) -> Evaluator:
        """The same worlds with something else blocked, as a search for what to block needs.

        blocked: nodes, or pairs of them.

        >>> outbreak = sb.Evaluator([(1, 2), (2, 3)], p=1, blocked=[])
        >>> outbreak([1]), outbreak.blocking([3])([1]), outbreak.blocking([(1, 2)])([1])
        (3.0, 2.0, 1.0)
        """
        if self._blocked is None:
            raise ValueError("make the Evaluator with blocked=[], so that its worlds keep their arcs")
        other = Evaluator.__new__(Evaluator)
        vars(other).update(vars(self))
        other._block(blocked)
        return other

    def cost(self, seeds: Iterable[Hashable]) -> float:
        """What they cost together; without costs, their number.

        seeds: distinct labels.

        >>> sb.Evaluator([(1, 2)], costs={1: 0.5, 2: 2}).cost([1, 2])
        2.5
        """
        nodes, costs = self.graph._seeds(seeds), self._problem.arrays.get("costs")
        return float(len(nodes) if costs is None else costs[nodes].sum())

    def shares(self, seeds: Iterable[Hashable]) -> pd.Series:
        """The share of each group that is infected, by its name.

        seeds: distinct labels.

        >>> sb.Evaluator([(1, 2), (3, 4)], p=1, groups={1: "a", 2: "b", 3: "b", 4: "b"}).shares([3]).round(2).to_dict()
        {'a': 0.0, 'b': 0.67}
        """
        nodes, names = node_array(self.graph._seeds(seeds)), self._problem.group_names
        shares = np.empty(len(names))
        arguments = self._made.pointer, nodes, len(nodes), shares.ctypes.data
        self._process.watcher.run("cascades", lambda: call(library.sb_evaluate_shares, *arguments))
        return pd.Series(shares, index=pd.Index(names, name="group", tupleize_cols=False), name="share")

    @property
    def graph(self) -> Graph:
        """The graph whose labels it takes."""
        return self._process.graph

    @property
    def memory(self) -> int:
        """The bytes that its stored worlds take."""
        return int(self._made.pointer.contents.bytes)

    def __call__(self, seeds: Iterable[Hashable]) -> float:
        """The mean spread of these distinct labels; 0 for none."""
        return float(self.many([seeds])[0])

    def many(self, population: Iterable[Iterable[Hashable]]) -> NDArray[np.float64]:
        """The spread of each set, computed in parallel. It is far faster than a call for each.

        population: sets of distinct labels, of any sizes; or an array with a row for each.

        >>> sb.Evaluator([(1, 2), (3, 4)], p=1).many([[1], [1, 2], [1, 3], []]).tolist()
        [2.0, 2.0, 4.0, 0.0]
        """
        population = as_array(population)
        rows = np.asarray(population).tolist() if isinstance(population, (np.ndarray, pd.DataFrame)) else population
        sets = [self.graph._seeds(seeds) for seeds in rows]
        seeds, sizes = node_array(list(itertools.chain(*sets))), node_array([len(one) for one in sets])
        spreads = np.empty(len(sets))
        self._process.watcher.run(
            "cascades",
            lambda: call(library.sb_evaluate, self._made.pointer, seeds, sizes, len(sets), spreads.ctypes.data),
        )
        return spreads

    def gains(self, seeds: Iterable[Hashable] = ()) -> pd.Series:
        """What each node would add to the spread, by label.

        seeds: those that are chosen already.

        >>> sb.Evaluator([(1, 2), (3, 4)], p=1).gains([1]).to_dict()
        {1: 0.0, 2: 0.0, 3: 2.0, 4: 2.0}
        """
        nodes, gains = node_array(self.graph._seeds(seeds)), np.empty(len(self.graph))
        self._process.watcher.run(
            "gains", lambda: call(library.sb_evaluate_gains, self._made.pointer, nodes, len(nodes), gains.ctypes.data)
        )
        return pd.Series(gains, index=self.graph._index(), name="gain")

    def __repr__(self) -> str:
        found = self._made.pointer.contents
        return f"<spreadbench.Evaluator: {found.worlds} worlds, {found.stored_worlds} stored in {found.bytes} bytes>"

    def __reduce__(self) -> tuple[Callable[[Graph], Evaluator], tuple[Graph]]:
        facts = {name: fact for name, fact in self._problem.by_label.items() if fact is not None}
        given: dict[str, Any] = {**self._process.given, **self._problem.given, **facts}
        return functools.partial(Evaluator, blocked=self._blocked, **given), (self.graph,)
