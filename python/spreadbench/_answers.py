"""What a caller's method has returned: nodes in order, or a score for every node.

Numbers alone cannot always tell which, so the function's signature says what is expected. The other reading is taken
only where the expected one is impossible.
"""
from __future__ import annotations

import numbers
from dataclasses import dataclass
from typing import Any, Iterable, Mapping

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._arrays import as_scalar
from ._graph import Graph
from ._library import warn


@dataclass
class Answer:
    """A score for each of the library's nodes, or else some of them in order."""

    scores: NDArray[np.float64] | None
    order: list[int]

    def seeds(self, k: int) -> list[int]:
        """The best k. Equal scores go in the order of the labels, as those of a built-in method do."""
        return self.order[:k] if self.scores is None else list(np.argsort(-self.scores, kind="stable")[:k].tolist())

    def as_scores(self) -> NDArray[np.float64]:
        """An order of all n nodes counts as the scores n down to 1."""
        if self.scores is not None:
            return self.scores
        scores = np.empty(len(self.order))
        scores[self.order] = np.arange(len(self.order), 0, -1)
        return scores


def _items(result: Any) -> list[Any]:
    if isinstance(result, np.ndarray) and result.ndim == 2 and 1 in result.shape and result.dtype != object:
        result = np.asarray(result).ravel()
    return list(result.tolist() if hasattr(result, "tolist") else map(as_scalar, result))


def _are_nodes(items: Iterable[Any], graph: Graph) -> bool:
    try:
        graph._nodes(items)
    except (TypeError, ValueError):
        return False
    return True


def _one_each(items: list[Any], graph: Graph, kind: Any = (numbers.Number, np.bool_)) -> bool:
    return len(items) == len(graph) and all(isinstance(item, kind) for item in items)


def _covers(result: Any, graph: Graph) -> bool:
    return isinstance(result, (Mapping, pd.Series)) and set(result.keys()).issuperset(graph.labels)


def _in_place(values: list[Any]) -> Answer:
    scores = np.array(values, np.float64)
    if scores.ndim != 1 or not np.isfinite(scores).all():
        raise ValueError("every score must be one finite number")
    return Answer(scores, [])


def _unlabelled(name: str, values: list[Any], graph: Graph) -> Answer:
    if graph._reordered:
        warn(
            f"{name}: its scores have no labels, so they are taken in the order of graph.labels, which starts "
            f"{list(graph.labels[:3])} and is not that of the graph that you gave; if they are in that graph's order, "
            "return dict(zip(nodes, scores))"
        )
    return _in_place(values)


def _by_label(result: Any, graph: Graph) -> Answer:
    if isinstance(result, pd.Series) and not result.index.is_unique:
        raise ValueError(f"the node {result.index[result.index.duplicated()][0]!r} has two scores")
    score_of = result.to_dict() if isinstance(result, pd.Series) else result
    for label in graph.labels:
        if label not in score_of:
            raise ValueError(f"the node {label!r} has no score; every node needs one")
    return _in_place([score_of[label] for label in graph.labels])


def _looks_like_top_scores(series: pd.Series, graph: Graph) -> bool:
    """Whether it is such as nlargest gives: falling numbers under an index of nodes."""
    return bool(
        len(series) > 2
        and series.dtype.kind in "iuf"
        and series.is_monotonic_decreasing
        and list(series.index) not in (list(range(len(series))), list(series))
        and _are_nodes(series.index, graph)
    )


def read_seeds(name: str, result: Any, graph: Graph, k: int) -> Answer:
    """The answer of function(graph, k)."""
    if isinstance(result, Mapping):
        gains_of_seeds = len(result) < len(graph) and not _are_nodes(result.values(), graph)
        return Answer(None, graph._nodes(result)) if gains_of_seeds else _by_label(result, graph)
    if isinstance(result, (set, frozenset)):
        if len(result) > k or len(result) == len(graph) > 1:
            raise ValueError(f"a set has no order, so it cannot say which of its {len(result)} nodes come first")
        return Answer(None, sorted(graph._nodes(result)))
    items = _items(result)
    are_nodes = _are_nodes(items, graph)
    if not are_nodes and _covers(result, graph):
        return _by_label(result, graph)
    if not are_nodes and not isinstance(result, pd.Series) and _one_each(items, graph, (float, np.floating)):
        return _unlabelled(name, items, graph)
    if isinstance(result, pd.Series) and _looks_like_top_scores(result, graph):
        advice = "if they are scores, return the Series' .index"
        if not are_nodes:
            raise ValueError(f"the values of its Series are not distinct nodes; {advice}")
        warn(f"{name}: the values of its Series are taken as the seeds; {advice}")
    return Answer(None, graph._nodes(items))


def read_scores(name: str, result: Any, graph: Graph) -> Answer:
    """The answer of function(graph)."""
    unlabelled = isinstance(result, pd.Series) and isinstance(result.index, pd.RangeIndex)
    items = [] if isinstance(result, Mapping) else _items(result)
    if isinstance(result, (Mapping, pd.Series)) and not (unlabelled and not _covers(result, graph)):
        return _by_label(result, graph)
    if _one_each(items, graph):
        if len(items) > 2 and not _one_each(items, graph, (float, np.floating)) and _are_nodes(items, graph):
            warn(f"{name} takes no k, so its numbers are taken as scores; if they are nodes, give it a parameter k")
        return _unlabelled(name, items, graph)
    if not _are_nodes(items, graph) and all(isinstance(item, tuple) and len(item) == 2 for item in items):
        return _by_label(dict(items), graph)
    if not _are_nodes(items, graph) and all(isinstance(item, numbers.Number) for item in items):
        raise ValueError(f"there are {len(items)} scores for {len(graph)} nodes")
    return Answer(None, graph._nodes(items))


def read_ready(name: str, result: Any, graph: Graph) -> Answer:
    """A result with no signature. Labelled numbers and floats are scores, and anything else is nodes if it can be."""
    if isinstance(result, Mapping) or _covers(result, graph):
        return _by_label(result, graph)
    items = _items(result)
    if isinstance(result, pd.Series):
        of_nodes = list(result.index) == list(range(len(result))) and _are_nodes(items, graph)
        return Answer(None, graph._nodes(items)) if of_nodes else _by_label(result, graph)
    floats = _one_each(items, graph, (float, np.floating)) and not isinstance(graph.labels[0], float)
    if floats or (_one_each(items, graph) and not _are_nodes(items, graph)):
        return _unlabelled(name, items, graph)
    return Answer(None, graph._nodes(items))


def holds_pairs(items: Any, graph: Graph) -> bool:
    """Whether they are edges. A tuple that is a node's label is none."""
    first = next(iter(items), None) if not isinstance(items, (Mapping, pd.Series)) else None
    return isinstance(first, (tuple, list, np.ndarray)) and not (isinstance(first, tuple) and first in graph)


def edges_by_ends(answer: Answer, graph: Graph) -> Answer:
    """All the edges, by the product of their ends' scores."""
    if answer.scores is None and len(answer.order) < len(graph):
        raise ValueError("to block edges, give pairs of nodes, or a score for every node")
    ends = graph._arrays()[0]
    order = np.argsort(-answer.as_scores()[ends].prod(axis=1), kind="stable")
    return Answer(None, graph._edges((graph.labels[u], graph.labels[v]) for u, v in ends[order].tolist()))
