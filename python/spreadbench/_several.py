"""Several graphs in one call."""
from __future__ import annotations

import os
import sys
from typing import Any, Mapping

import pandas as pd

from ._graph import READING, Graph, as_graph


def _is_graph(data: object) -> bool:
    """Whether it can only be a whole graph, and no edge or list of neighbours."""
    kinds = [getattr(sys.modules.get(name), "Graph", Graph) for name in ("networkx", "igraph")]
    return isinstance(data, (str, os.PathLike, Graph, pd.DataFrame, *kinds)) or hasattr(data, "nnz")


def graphs_in(data: object, keywords: Any) -> dict[str, Graph]:
    """One graph, a list of graphs, or a dict from names to them; by name. As as_graph, it takes keywords out."""
    items = list(data.values()) if isinstance(data, Mapping) else list(data) if isinstance(data, (list, tuple)) else []
    if not items or not all(map(_is_graph, items)):
        graph = as_graph(data, keywords)
        return {graph._name: graph}
    graphs = [as_graph(item, dict(keywords)) for item in items]
    for key in READING:
        keywords.pop(key, None)
    names = list(map(str, data)) if isinstance(data, Mapping) else [graph._name for graph in graphs]
    pairs = enumerate(zip(names, graphs), 1)
    return {f"{name} {place}" if names.count(name) > 1 else name: graph for place, (name, graph) in pairs}


def stacked(tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """The tables of several graphs as one, whose first column names the graph."""
    if len(tables) == 1:
        return next(iter(tables.values()))
    whole = pd.concat([table.assign(graph=name) for name, table in tables.items()], ignore_index=True)
    whole.insert(0, "graph", whole.pop("graph"))
    whole.attrs["notes"] = {key: note for table in tables.values() for key, note in table.attrs["notes"].items()}
    return whole
