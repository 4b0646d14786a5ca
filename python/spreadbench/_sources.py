"""Other libraries' graphs as arrays. Those libraries are never imported: their object shows that they are loaded."""
from __future__ import annotations

import numbers
import re
import sys
from collections.abc import Iterator, MappingView, Set
from dataclasses import dataclass
from typing import Any, Hashable, Iterable, Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _header as h
from ._arrays import as_array, as_scalar
from ._layout import has_names, judge, shows_index
from ._library import Owned, decoded, library, warn

WEIGHT_NAMES = ("probability", "prob", "p", "weight")


@dataclass
class Times:
    """When each edge is a contact: as numbers, or as texts for the library to read."""

    starts: NDArray[Any]
    ends: NDArray[Any] | None = None
    # Contacts that are cut into steps already have those of the first step, the last, and the ones that methods see.
    window: float = 0
    steps: int = 0
    learned: int = 0

    @property
    def learn(self) -> float:
        """A share that is rounded down to the steps that methods see."""
        return (self.learned + 0.5) / self.steps if self.learned else 0


@dataclass
class Source:
    """A graph whose edges join places in `labels`."""

    labels: list[Hashable] | NDArray[np.int64]  # An array is in increasing order.
    ends: NDArray[Any]
    weights: Any = None
    direction: int = h.AS_DECLARED
    tabular: bool = False
    ordered: bool = False  # Its labels are in an order that the caller knows, and may give scores in.
    times: Times | None = None


def attributes_in(data: object) -> dict[Hashable, dict[Hashable, Any]]:
    """Each attribute that the nodes of a NetworkX or igraph graph have, by label."""
    networkx, igraph = sys.modules.get("networkx"), sys.modules.get("igraph")
    graph: Any = data
    found: dict[Hashable, dict[Hashable, Any]] = {}
    if networkx and isinstance(data, networkx.Graph):
        for label, values in graph.nodes(data=True):
            for name, value in values.items():
                found.setdefault(name, {})[label] = value
    elif igraph and isinstance(data, igraph.Graph):
        names = graph.vs.attributes()
        labels = next((graph.vs[key] for key in ("name", "_nx_name") if key in names), range(graph.vcount()))
        found = {name: dict(zip(labels, graph.vs[name])) for name in names}
    return found


def weight_name(weight: Hashable | None, present: Iterable[Hashable]) -> Hashable | None:
    """The one that is asked for, or else a usual one that is present."""
    present = list(present)
    if weight is not None and weight not in present:
        raise ValueError(f"the edges have no {weight!r}; they have {present}")
    folded = {str(name).lower(): name for name in present}
    return weight if weight is not None else next((folded[name] for name in WEIGHT_NAMES if name in folded), None)


def _warn_of_repeats(count: int) -> None:
    if count:
        warn(f"{count} edges repeat another and are dropped, with any times or layers that set them apart")


def from_networkx(graph: Any, weight: Hashable | None, timed: bool = False) -> Source:
    """Contacts are `timed`, and may repeat an edge."""
    labels = list(graph)
    place = {label: i for i, label in enumerate(labels)}
    edges = list(graph.edges(data=True))
    name = weight_name(weight, {key: None for edge in edges for key in edge[2]}) if edges else None
    ends = np.fromiter((place[end] for edge in edges for end in edge[:2]), np.uint32, 2 * len(edges))
    weights = None if name is None else [edge[2].get(name) for edge in edges]
    if graph.is_multigraph() and not timed:
        _warn_of_repeats(len(edges) - len({edge[:2] for edge in edges}))
    return Source(labels, ends, weights, h.DIRECTED if graph.is_directed() else h.UNDIRECTED, ordered=True)


def from_igraph(graph: Any, weight: Hashable | None, timed: bool = False) -> Source:
    """As from_networkx."""
    name = weight_name(weight, graph.es.attributes())
    key = next((key for key in ("name", "_nx_name") if key in graph.vs.attributes()), None)
    labels = graph.vs[key] if key else np.arange(graph.vcount(), dtype=np.int64)
    if key and len(set(labels)) < len(labels):
        raise ValueError(f"two vertices have the same {key!r}")
    ends = np.array(graph.get_edgelist(), np.uint32)
    _warn_of_repeats(0 if timed else sum(graph.is_multiple()))
    direction = h.DIRECTED if graph.is_directed() else h.UNDIRECTED
    return Source(labels, ends, None if name is None else graph.es[name], direction, ordered=True)


def from_edge_index(index: NDArray[Any], nodes: int | None, weights: Any = None) -> Source:
    """A row of sources and a row of targets, as in PyTorch Geometric, which keeps an undirected edge as two arcs."""
    if index.ndim != 2 or len(index) != 2:
        raise ValueError(f"an edge_index has two rows, not the shape {index.shape}")
    source = from_ends(index.T, weights)
    if nodes is not None:
        if index.size and not 0 <= index.min() <= index.max() < nodes:
            raise ValueError(f"the edge_index names a node that is not from 0 to num_nodes - 1 = {nodes - 1}")
        source = Source(np.arange(nodes, dtype=np.int64), index.T, weights)
    tails, heads = source.ends.reshape(-1, 2).astype(np.uint64).T
    shift = np.uint64(32)
    there, back = tails << shift | heads, heads << shift | tails
    symmetric = np.array_equal(np.unique(there), np.unique(back))
    if symmetric and weights is not None:
        symmetric = np.array_equal(weights[np.argsort(there, kind="stable")], weights[np.argsort(back, kind="stable")])
    source.direction = h.UNDIRECTED if symmetric else h.DIRECTED
    return source


def _from_geometric(data: Any, weight: Hashable | None) -> Source:
    weights = getattr(data, str(weight or "edge_weight"), None)
    if weight is not None and weights is None:
        raise ValueError(f"the edges have no {weight!r}")
    values = None if weights is None else np.asarray(as_array(weights)).ravel()
    return from_edge_index(np.asarray(as_array(data.edge_index)), getattr(data, "num_nodes", None), values)


def _from_neighbours(lists: Mapping[Hashable, Any]) -> Source:
    if not all(isinstance(one, Iterable) and not isinstance(one, (str, bytes)) for one in lists.values()):
        raise TypeError("a dict makes a graph only if each of its values is a list of that node's neighbours")
    place = {label: i for i, label in enumerate(lists)}
    ends = [
        (place[label], place.setdefault(as_scalar(other), len(place)))
        for label, others in lists.items()
        for other in others
    ]
    return Source(list(place), np.array(ends, np.uint32), ordered=True)


def _from_entries(shape: tuple[int, ...], rows: Any, columns: Any, values: Any, symmetric: bool) -> Source:
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] >= 2**31:
        raise ValueError(f"an adjacency matrix must be square, with fewer than 2**31 rows, not {shape}")
    if pd.isna(values).any():
        raise ValueError("the adjacency matrix has missing values")
    kept = values != 0
    ends = np.column_stack((rows[kept], columns[kept]))
    # A matrix of ones only says where the edges are.
    weights = values[kept] if (values[kept] != 1).any() else None
    return Source(np.arange(shape[0], dtype=np.int64), ends, weights, h.UNDIRECTED if symmetric else h.DIRECTED)


def _from_sparse(matrix: Any) -> Source:
    summed = matrix.tocoo(copy=True).tocsr()
    entries = summed.tocoo()
    symmetric = summed.shape[0] == summed.shape[-1] and (summed != summed.T).nnz == 0
    return _from_entries(matrix.shape, entries.row, entries.col, entries.data, symmetric)


def _from_dense(matrix: NDArray[Any]) -> Source:
    rows, columns = np.nonzero(matrix)
    source = _from_entries(matrix.shape, rows, columns, matrix[rows, columns], bool((matrix == matrix.T).all()))
    # One triangle is how undirected graphs are often kept, and directed=True still reads it as arcs.
    if (rows < columns).any() != (rows > columns).any():
        source.direction = h.AS_DECLARED
    return source


def labels_from(texts: Sequence[bytes]) -> tuple[Any, ...]:
    """Integers if all of them are. 007 and 7 are two nodes, so they stay strings."""
    integers = all(map(re.compile(rb"0|-?[1-9][0-9]{0,99}").fullmatch, texts))
    return tuple(map(int, texts)) if integers else tuple(map(decoded, texts))


def labels_in(graph: Owned) -> tuple[Any, ...]:
    """The labels of a graph that was read from text."""
    nodes = range(library.sb_graph_nodes(graph.pointer))
    return labels_from([library.sb_graph_label(graph.pointer, node) for node in nodes])


def arrays_in(graph: Owned, weighted: bool) -> tuple[NDArray[np.uint32], NDArray[np.float64] | None]:
    """The ends of a graph's edges, and their probabilities."""
    ends = np.empty((library.sb_graph_edges(graph.pointer), 2), np.uint32)
    chances = np.empty(len(ends)) if weighted else None
    library.sb_graph_copy_edges(graph.pointer, ends.ctypes.data, None if chances is None else chances.ctypes.data)
    return ends, chances


def _warn_of_ids(labels: list[Hashable]) -> None:
    texts = {label for label in labels if isinstance(label, str)}
    for label in labels if len(texts) < len(labels) else []:
        if isinstance(label, float) and abs(label) >= 2**53:
            return warn(f"the id {label!r} is a float that may have lost digits, so that different nodes are one")
        if texts and isinstance(label, (int, float)) and {str(label), str(label).removesuffix(".0")} & texts:
            return warn(f"{label!r} is a node both as a number and as a string; if they are one, give them one type")


def from_ends(ends: NDArray[Any], weights: Any) -> Source:
    """`ends` has a row for each edge. The nodes are those that it mentions."""
    flat = ends.ravel()
    if flat.dtype.kind == "f" and (np.abs(flat) < 2**53).all() and (flat == np.floor(flat)).all():
        flat = flat.astype(np.int64)
    if flat.dtype.kind in "iu" and len(flat) and flat.max() < 2**63:
        if flat.min() < 0 or flat.max() > 8 * len(flat):
            places, labels = pd.factorize(flat.astype(np.int64, copy=False))
            order = np.argsort(labels)
            ranks = np.empty(len(order), np.uint32)
            ranks[order] = np.arange(len(order), dtype=np.uint32)
            return Source(labels[order], ranks[places], weights)
        mentioned = np.zeros(int(flat.max()) + 1, bool)
        mentioned[flat] = True
        return Source(
            np.flatnonzero(mentioned).astype(np.int64), (mentioned.cumsum(dtype=np.uint32) - 1)[flat], weights
        )
    missing = pd.isna(flat)
    if missing.any():
        raise ValueError(f"edge {int(missing.argmax()) // 2} has a missing value for a node")
    # pandas would cut a string short at a NUL, and so join two nodes.
    place: dict[Hashable, int] = {}
    places = np.array([place.setdefault(label, len(place)) for label in flat.tolist()], np.uint32)
    _warn_of_ids(list(place))
    return Source(list(place), places, weights)


def numbered_columns(table: pd.DataFrame, columns: Sequence[Hashable], weight: Hashable | None) -> str:
    """The columns as the library takes them. A string is that already."""
    if isinstance(columns, str) and "," in columns:
        return columns
    if isinstance(columns, str) or len(columns) != 2 or not all(name in table.columns for name in columns):
        raise ValueError(f"columns must name two of {list(table.columns)}, not {columns!r}")
    names = [*columns, weight] if weight is not None and weight in table.columns else columns
    return ",".join(str(list(table.columns).index(name) + 1 + shows_index(table)) for name in names)


def _from_columns(table: pd.DataFrame, places: Sequence[Any], weight: Hashable | None, given: dict[str, str]) -> Source:
    first, second = ((table.index if place < 0 else table.iloc[:, place]).to_numpy() for place in places[:2])
    name = weight_name(weight, [name for place, name in enumerate(table.columns) if place not in places[:2]])
    ties = name if name is not None or places[2] is None else table.columns[places[2]]
    if not has_names(table) or given.get("columns", "").count(",") == 2:
        name = ties
    ends = np.empty((len(table), 2), first.dtype if first.dtype == second.dtype else object)
    ends[:, 0], ends[:, 1] = first, second
    known = ~pd.isna(ends).any(axis=1) if given.get("missing") == "skip" else slice(None)
    source = from_ends(ends[known], None if name is None else table[name].to_numpy()[known])
    if table.shape[1] > 2:
        pairs = source.ends.reshape(-1, 2).astype(np.uint64)
        _warn_of_repeats(len(pairs) - len(pd.unique(pairs[:, 0] << np.uint64(32) | pairs[:, 1])))
    if given.get("zeros") == "skip" and ties is not None:
        tied = pd.to_numeric(table[ties], errors="coerce").to_numpy()[known] != 0
        source.ends = source.ends.reshape(-1, 2)[tied]
        source.weights = None if name is None else source.weights[tied]
    return source


def _from_matrix(table: pd.DataFrame, given: dict[str, str]) -> Source:
    named = has_names(table) and set(table.index) == set(table.columns)
    cells = (table[table.index] if named else table).to_numpy()
    missing = pd.isna(cells)
    if missing.any():
        cells = np.where(missing, 0, cells)
        unused_half = len(cells) * (len(cells) - 1) // 2 in (np.tril(missing, -1).sum(), np.triu(missing, 1).sum())
        if missing.sum() > missing.trace() and not unused_half and "missing" not in given:
            warn("this matrix has missing cells, which are read as no tie; if that is right, give --missing skip")
    source = _from_dense(cells)
    if has_names(table):
        source.labels, source.ordered = list(table.index if shows_index(table) else table.columns), True
    return source


def _from_text(table: pd.DataFrame, given: dict[str, str]) -> Source:
    """Lets the library read all of a table that is neither edges in columns nor a plain matrix."""
    try:
        graph, weighted = judge(table, given, whole=True, weights=True).graph, True
    except ValueError:
        graph, weighted = judge(table, given, whole=True).graph, False
    direction = h.DIRECTED if library.sb_graph_directed(graph.pointer) else h.UNDIRECTED
    return Source(list(labels_in(graph)), *arrays_in(graph, weighted), direction)


def _from_table(
    table: pd.DataFrame, weight: Hashable | None, columns: Sequence[Hashable] | None, given: dict[str, str]
) -> Source:
    if not table.columns.is_unique:
        raise ValueError("two columns of the table have the same name")
    if table.shape[1] < 2:
        raise ValueError("a table of edges needs two columns")
    if columns is not None:
        given = {**given, "columns": numbered_columns(table, columns, weight)}
    if table.empty:
        raise ValueError("the graph is empty: it has no nodes")
    if given.get("missing") == "skip" and table.shape[1] == 2:
        table = table.dropna()
    try:
        layout = judge(table, given)
        kind, places, doubts = layout.format, layout.columns, layout.warnings
    except ValueError as refusal:
        # Two columns can be nothing but edges, so what a file is refused for is only a doubt here.
        if table.shape[1] > 2 or given:
            raise
        kind, places, doubts = "edges", [0, 1, None], [str(refusal)]
    if kind == "matrix" and len(table) == table.shape[1]:
        source = _from_matrix(table, given)
    elif kind == "edges" and places[0] != places[1] and "bipartite" not in given:
        source = _from_columns(table, places, weight, given)
    else:
        source = _from_text(table, given)
    source.tabular = True
    for doubt in doubts:
        warn(doubt)
    return source


def _from_array(array: NDArray[Any], columns: Sequence[Hashable] | None, given: dict[str, str]) -> Source:
    if array.ndim != 2 or array.shape[1] < 2:
        raise ValueError(
            f"an array of edges has a row of at least two columns for each; this has the shape {array.shape}"
        )
    if columns is None and "format" not in given and array.shape[1] > 3:
        if array.shape[0] == array.shape[1]:
            return _from_matrix(pd.DataFrame(array), given)
        if array.shape[0] == 2:
            return from_ends(array.T, None)
    return _from_table(pd.DataFrame(array), None, columns, given)


def _from_pairs(edges: Iterable[Any]) -> Source:
    rows = [as_array(row) for row in edges]
    if not all(isinstance(row, (tuple, list, np.ndarray)) and len(row) == len(rows[0]) in (2, 3) for row in rows):
        raise ValueError("edges must all be (u, v), or all be (u, v, probability)")
    known = isinstance(edges, (Sequence, Set, Iterator, MappingView))
    if not known and not all(isinstance(end, (str, numbers.Number, tuple)) for row in rows for end in row[:2]):
        raise TypeError(f"cannot make a graph of {type(edges).__name__}, whose items are not pairs of nodes")
    # NumPy would take a label that is a tuple for a further dimension.
    ends = pd.Series([as_scalar(end) for row in rows for end in row[:2]], dtype=object).to_numpy()
    return from_ends(ends, [row[2] for row in rows] if rows and len(rows[0]) == 3 else None)


def source_of(
    data: object, weight: Hashable | None, columns: Sequence[Hashable] | None, given: dict[str, str]
) -> Source:
    """Tells what `data` is, and takes it apart. `given` has the options for a table's layout."""
    networkx, igraph, sparse = (sys.modules.get(name) for name in ("networkx", "igraph", "scipy.sparse"))
    data = as_array(data)
    if isinstance(data, pd.DataFrame):
        return _from_table(data, weight, columns, given)
    if (columns is not None or given) and not isinstance(data, np.ndarray):
        raise ValueError(f"{next(iter(given), 'columns')}= is for a DataFrame or an array")
    if networkx and isinstance(data, networkx.Graph):
        return from_networkx(data, weight)
    if igraph and isinstance(data, igraph.Graph):
        return from_igraph(data, weight)
    if getattr(data, "edge_index", None) is not None:
        return _from_geometric(data, weight)
    if weight is not None:
        raise ValueError("weight= is for a NetworkX or igraph graph, or a DataFrame")
    if sparse and sparse.issparse(data):
        return _from_sparse(data)
    if isinstance(data, np.ndarray):
        return _from_array(np.asarray(data), columns, given)
    if isinstance(data, dict):
        return _from_neighbours(data)
    if isinstance(data, Iterable) and not isinstance(data, (str, bytes)):
        return _from_pairs(data)
    advice = "; use spreadbench.load for a file or a dataset" if isinstance(data, str) else ""
    raise TypeError(f"cannot make a graph of {type(data).__name__}{advice}")
