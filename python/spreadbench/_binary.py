"""The files that only this package reads, through NumPy, SciPy and pandas. None of them is allowed to hold a pickle."""
from __future__ import annotations

import json
import zipfile
from typing import Any, Mapping

import numpy as np
import pandas as pd

from . import _header as h
from ._sources import Source, from_edge_index, source_of

USUAL_NAMES = ("edge_index", "adj", "a", "adjacency", "network", "net", "graph", "w", "edges")
SPARSE_PARTS = ("data", "indices", "indptr")


def binary_kind(path: str) -> str | None:
    """What a regular file's first bytes say that it is, or None for one that the library is to read."""
    with open(path, "rb") as file:
        start = file.read(4096)
    if start.startswith(b"PK") and zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
        is_numpy = names and all(name.endswith(".npy") for name in names)
        return "npz" if is_numpy else "excel" if "xl/workbook.xml" in names else None
    text = b"".join(start.removeprefix(b"\xef\xbb\xbf").split())
    kinds = {"npy": b"\x93NUMPY", "mat": b"MATLAB 5", "excel": b"\xd0\xcf\x11\xe0"}
    found = [kind for kind, magic in kinds.items() if start.startswith(magic)]
    return "json" if text.startswith(b'{"') else found[0] if found else None


def sheet_as_text(path: str, member: str | None) -> bytes:
    """A workbook's sheet as CSV, so that it is judged as a file would be."""
    sheets = pd.read_excel(path, sheet_name=None, header=None, dtype=object, keep_default_na=False)
    filled = {name: sheet for name, sheet in sheets.items() if not sheet.empty}
    return str(_choose(filled, member, "sheet").to_csv(header=False, index=False)).encode()


def _choose(found: Mapping[str, Any], member: str | None, what: str) -> Any:
    usual = sorted((name for name in found if name.lower() in USUAL_NAMES), key=lambda x: USUAL_NAMES.index(x.lower()))
    if member is None and (usual or len(found) == 1):
        return found[(usual or list(found))[0]]
    if member is None or member not in found:
        raise ValueError(f"choose the {what} that holds the graph with member=, from: {', '.join(found) or 'none'}")
    return found[member]


def _with_sparse_matrices(arrays: dict[str, Any]) -> dict[str, Any]:
    """Joins each NAME_data, NAME_indices and NAME_indptr into the matrix NAME."""
    for prefix in [name[: -len("indptr")] for name in arrays if name.endswith("indptr")]:
        import scipy.sparse

        shape = arrays.pop(prefix + "shape", None)
        parts = tuple(arrays.pop(prefix + part) for part in SPARSE_PARTS)
        side = len(parts[2]) - 1
        arrays[prefix.rstrip("_.") or "adj"] = scipy.sparse.csr_matrix(
            parts, shape=(side, side) if shape is None else tuple(shape)
        )
    return arrays


def _arrays_in(path: str, kind: str) -> dict[str, Any]:
    if kind == "npy":
        return {"graph": np.load(path, allow_pickle=False)}
    if kind == "mat":
        import scipy.io

        arrays = {name: one for name, one in scipy.io.loadmat(path).items() if not name.startswith("__")}
        # The SuiteSparse collection keeps its matrix in a struct.
        return {"A": arrays["Problem"]["A"][0, 0]} if "Problem" in arrays else arrays
    with np.load(path, allow_pickle=False) as archive:
        if {"format", "shape", "data"} <= set(archive.files):
            import scipy.sparse

            return {"adj": scipy.sparse.load_npz(path)}
        arrays = {}
        for name in archive.files:
            try:
                arrays[name] = archive[name]
            except ValueError:
                continue  # It is a pickle, as the names of classes often are.
        return _with_sparse_matrices(arrays)


def _from_node_links(data: Any) -> Source:
    links = data.get("links", data.get("edges"))
    are_links = isinstance(links, list) and all(isinstance(x, dict) and {"source", "target"} <= set(x) for x in links)
    if not are_links:
        if data and all(isinstance(one, list) for one in data.values()) and links is None:
            return source_of({node: map(str, others) for node, others in data.items()}, None, None, {})
        raise ValueError("this JSON is not node-link data: it has no list of links with a source and a target")

    def label(value: Any) -> Any:
        return tuple(map(label, value)) if isinstance(value, list) else value

    nodes = [
        label(node.get("id", node.get("name", i)) if isinstance(node, dict) else node)
        for i, node in enumerate(data.get("nodes", ()))
    ]
    place = {node: i for i, node in enumerate(nodes)}
    ends = [label(link[end]) for link in links for end in ("source", "target")]
    # D3 gives each end as a place in the list of nodes.
    if not (any(end not in place for end in ends) and all(end in range(len(nodes)) for end in ends)):
        ends = [place.setdefault(end, len(place)) for end in ends]
    weights = [link.get("weight") for link in links] if links and "weight" in links[0] else None
    direction = {True: h.DIRECTED, False: h.UNDIRECTED}.get(data.get("directed"), h.AS_DECLARED)
    return Source(list(place), np.array(ends, np.uint32), weights, direction)


def binary_source(path: str, kind: str, member: str | None, given: dict[str, str]) -> Source:
    """`given` has the options for a table's layout."""
    if kind == "json":
        if given or member:
            raise ValueError(f"{next(iter(given), 'member')}= does not apply to JSON")
        with open(path, encoding="utf-8-sig") as file:
            return _from_node_links(json.load(file))
    arrays = _arrays_in(path, kind)
    array = _choose({name: one for name, one in arrays.items() if min(one.shape[:2], default=0) > 1}, member, "array")
    if array is arrays.get("edge_index") and not given:
        nodes = int(np.ravel(arrays["num_nodes"])[0]) if "num_nodes" in arrays else None
        source = from_edge_index(array if len(array) == 2 else array.T, nodes)
        source.direction = h.AS_DECLARED  # As in any file of edges, the caller says if they are arcs.
        return source
    return source_of(array, None, given.pop("columns", None), given)
