"""The graph, and the way between the caller's labels and the library's nodes."""
from __future__ import annotations

import csv
import dataclasses
import errno
import io
import numbers
import os
import pathlib
import re
import sys
from ctypes import byref, c_char, c_uint32, c_void_p, cast
from functools import cached_property
from typing import TYPE_CHECKING, Any, Callable, Hashable, Iterable, Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _header as h
from ._arrays import as_array, as_scalar
from ._binary import binary_kind, binary_source, sheet_as_text
from ._contacts import Temporal, contacts_as_text, contacts_of, parse_contacts, set_temporal, split_temporal
from ._contacts import stepped_source, steps_in
from ._graphml import write_graphml
from ._library import Owned, decoded, encoded, library, listed, listing, warn
from ._settings import traits_of_model, whole
from ._sources import Source, arrays_in, attributes_in, labels_in, source_of
from ._worker import Watcher

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

GENERATORS = list(listed(library.sb_generator_at))
LAYOUT = ("format", "header", "columns", "encoding", "member", "comments", "missing", "zeros", "bipartite")
ABOVE_ONE = "the graph's weights cannot serve: one is above 1, and so is not a probability"
NOT_LOADED = "the graph was loaded without weights=True"
READING = ("directed", "lcc", "drop_isolated", "reverse", *LAYOUT, *Temporal.__annotations__)


def _read_options(directed: bool | None, lcc: bool, drop_isolated: bool, reverse: bool) -> h.sb_read_options:
    direction = h.AS_DECLARED if directed is None else h.DIRECTED if directed else h.UNDIRECTED
    return h.sb_read_options(
        direction=direction, largest_component=bool(lcc), drop_isolated=bool(drop_isolated), reverse=bool(reverse)
    )


def _spellings(labels: list[Hashable]) -> list[bytes] | None:
    """The labels as a file would give them, if they are strings or integers that stay distinct that way."""
    if not all(isinstance(label, (str, numbers.Integral)) for label in labels):
        return None
    texts = [str(label if isinstance(label, str) else int(label)) for label in labels]  # type: ignore[call-overload]
    # The library would take 12.0 for 12.
    if (
        any("\0" in text for text in texts)
        or all(re.fullmatch(r"-?\d+(\.0*)?", text) for text in texts)
        and any("." in text for text in texts)
    ):
        return None
    return [text.encode(errors="surrogatepass") for text in texts] if len(set(texts)) == len(texts) else None


def _build(source: Source, weights: object, names: list[bytes] | None, options: h.sb_read_options) -> Owned:
    ends = np.ascontiguousarray(source.ends, np.uint32).ravel()
    chances = None if weights is None else np.ascontiguousarray(weights, np.float64)
    if chances is not None and chances.shape != (len(ends) // 2,):
        raise ValueError("each edge's weight must be one number")
    values = np.ascontiguousarray(source.labels, np.int64) if isinstance(source.labels, np.ndarray) else None

    times = source.times

    def work() -> Owned:
        if times and object in (times.starts.dtype, getattr(times.ends, "dtype", None)):
            spelled = [name.decode(errors="surrogateescape") for name in names] if names else range(len(source.labels))
            return parse_contacts(
                dataclasses.replace(source, weights=chances), spelled if values is None else values.tolist(), options
            )
        arrays = h.sb_edge_arrays(
            nodes=len(source.labels),
            edges=ends.ctypes.data,
            count=len(ends) // 2,
            direction=source.direction,
            probabilities=None if chances is None else chances.ctypes.data,
            numbers=None if values is None else values.ctypes.data,
            names=b"\0".join(names) if names else None,
        )
        if times:
            arrays.times, arrays.ends = times.starts.ctypes.data, None if times.ends is None else times.ends.ctypes.data
            arrays.window, arrays.last_time = times.window, max(0, times.steps - 1) * times.window
            if times.learned and not options.learn and not options.aggregate:
                options.learn = repr(times.learn).encode()
        return Owned(c_char, library.sb_graph_free).make(library.sb_graph_from_arrays, byref(arrays), byref(options))

    return Watcher().run("graph", work)


class Graph:
    """A simple graph that does not change. Loops and repeated edges are dropped, and u -> v means that u can infect v.

    data: a graph of NetworkX, igraph or PyTorch Geometric; a SciPy sparse or a square NumPy adjacency matrix; a dict of
        lists of neighbours; or edges, as a DataFrame, an array, a tensor or a list.
        An edge may have its probability as a third item.
    directed: by default as the data says. Edges alone are undirected, and so is a symmetric matrix.
    weight: the attribute or column that holds the probabilities for p="file". By default one named probability, prob,
        p or weight is kept, if its values are probabilities.
    columns: a DataFrame's two columns of nodes, by name or as in "2,3". By default it is judged as a file would be.
    format, zeros, missing: how to read a DataFrame or an array, as --input-format, --zeros and --missing do a file.
    bipartite: a table's two columns are different nodes, even with equal ids. They are named L1, ... and R1, ...
    lcc, drop_isolated, reverse: keep only the largest component, drop the nodes that have no edge, and turn every arc.
    seed, contacts: for a temporal network; see Temporal. Its edges are the pairs that ever meet.

    >>> sb.Graph([("ann", "bo"), ("bo", "cy"), ("di", "ed")], lcc=True)
    <spreadbench.Graph: 3 nodes, 2 edges>
    """

    _handle: Owned
    _why_unweighted: str
    _one_way = False  # some pairs have a probability in one direction only
    _reordered = False  # `labels` is not in the order in which the caller gave the nodes
    _name = "graph"  # in the titles of figures
    _attributes: Mapping[Hashable, Any] = {}  # of the nodes: values by label, or a dataset's FILE:COLUMN

    def __init__(
        self,
        data: object,
        *,
        directed: bool | None = None,
        weight: Hashable | None = None,
        columns: Sequence[Hashable] | None = None,
        lcc: bool = False,
        drop_isolated: bool = False,
        reverse: bool = False,
        format: str | None = None,
        zeros: str | None = None,
        missing: str | None = None,
        bipartite: bool = False,
        seed: int = 1,
        **contacts: Unpack[Temporal],
    ) -> None:
        layout = {"format": format, "zeros": zeros, "missing": missing, "bipartite": "yes" if bipartite else None}
        given = {key: value for key, value in layout.items() if value is not None}
        unknown: dict[str, Any] = dict(contacts)
        timing = split_temporal(unknown)
        if unknown:
            raise TypeError(f"unexpected keyword argument {next(iter(unknown))!r}")
        if isinstance(data, Graph):
            source = data._source()
        elif timing:
            source = contacts_of(data, timing.pop("time", None), weight, columns, given)
        else:
            source = source_of(data, weight, columns, given)
        options = _read_options(directed, lcc, drop_isolated, reverse)
        set_temporal(options, timing, whole("seed", seed, 0, 2**64 - 1))
        self._adopt(source, options, strict=weight is not None)
        self._reordered = self._reordered or (isinstance(data, Graph) and data._reordered)
        name = data._name if isinstance(data, Graph) else getattr(data, "name", None)
        self._name = name if isinstance(name, str) and name else Graph._name
        self._attributes = data._attributes if isinstance(data, Graph) else attributes_in(data)

    def _adopt(self, source: Source, options: h.sb_read_options, strict: bool) -> None:
        given = source.labels
        names = None if isinstance(given, np.ndarray) else _spellings(given)
        why_unweighted = "the graph has no weights" if source.weights is None else ""
        # As with a file, a table's weights raise their doubt about direction only once they are used.
        unasked = source.tabular and not strict and source.direction == options.direction == h.AS_DECLARED
        if unasked:
            options.direction = h.UNDIRECTED
        options.rates = True
        try:
            handle = _build(source, source.weights, names, options)
        except (TypeError, ValueError) as fault:
            if strict or source.weights is None:
                raise
            why_unweighted = f"the graph's weights cannot serve: {fault}"
            handle = _build(source, None, names, options)
        self.__dict__.clear()
        self._handle, self._why_unweighted = handle, why_unweighted
        self._one_way = unasked and library.sb_graph_report(handle.pointer).contents.repeats < self.edge_count
        if self._rates:
            self._why_unweighted = ABOVE_ONE
        self._numbers = given if isinstance(given, np.ndarray) and len(given) == len(self) else None
        if self._numbers is None:
            label_of: dict[bytes, Hashable]
            if isinstance(given, np.ndarray):
                label_of = {b"%d" % number: number for number in given.tolist()}
            else:
                label_of = dict(zip(names or [b"%d" % number for number in range(len(given))], given))
            self.labels = tuple(label_of[text] for text in self._texts())
        if source.ordered and not isinstance(given, np.ndarray):
            self._reordered = tuple(label for label in given if label in self) != self.labels
        self._warn()

    def _read(self, function: Callable[..., int], *arguments: object) -> None:
        self._handle = Watcher().run("graph", lambda: Owned(c_char, library.sb_graph_free).make(function, *arguments))
        weighted = library.sb_graph_probabilities(self._handle.pointer, 0)
        self._why_unweighted = ABOVE_ONE if self._rates else "" if weighted else NOT_LOADED
        self.labels = labels_in(self._handle)
        self._warn()

    def _texts(self) -> list[bytes]:
        label, pointer = library.sb_graph_label, self._handle.pointer
        return [label(pointer, node) for node in range(len(self))]

    @property
    def _rates(self) -> bool:
        """Whether it has weights that can serve only as rates."""
        return bool(library.sb_graph_report(self._handle.pointer).contents.rates)

    def _warn(self) -> None:
        for line in decoded(library.sb_graph_report(self._handle.pointer).contents.warnings).splitlines():
            warn(line)

    @cached_property
    def labels(self) -> tuple[Any, ...]:
        """The nodes, in the order that breaks ties: integers by value, strings by their bytes, others as they came."""
        assert self._numbers is not None
        return tuple(self._numbers.tolist())

    @cached_property
    def _node_of(self) -> dict[Hashable, int]:
        return {label: node for node, label in enumerate(self.labels)}

    def _nodes(self, labels: Iterable[Hashable]) -> list[int]:
        """The library's numbers for distinct labels."""
        node_of, nodes = self._node_of, {}
        for label in map(as_scalar, labels):
            node = node_of.get(label)
            if node is None:
                raise ValueError(f"the graph has no node {label!r}")
            if node in nodes:
                raise ValueError(f"the node {label!r} is repeated")
            nodes[node] = label
        return list(nodes)

    def _seeds(self, seeds: Iterable[Hashable]) -> list[int]:
        if isinstance(seeds, str) or not isinstance(seeds, Iterable):
            raise TypeError(f"seeds must be a list of nodes, such as [{seeds!r}]")
        return self._nodes(as_array(seeds))

    def _edges(self, pairs: Iterable[Any]) -> list[int]:
        """The library's numbers for distinct edges, which are pairs of labels."""
        numbers: dict[int, None] = {}
        for pair in as_array(pairs):
            ends = list(pair) if isinstance(pair, Iterable) and not isinstance(pair, str) else []
            if len(ends) != 2:
                raise ValueError(f"an edge is a pair of nodes, not {pair!r}")
            number, edge = c_uint32(), h.sb_edge(*(self._nodes([end])[0] for end in ends))
            if not library.sb_graph_find_edge(self._handle.pointer, edge, byref(number)):
                raise ValueError(f"the graph has no edge from {ends[0]!r} to {ends[1]!r}")
            if number.value in numbers:
                raise ValueError(f"the edge from {ends[0]!r} to {ends[1]!r} is repeated")
            numbers[number.value] = None
        return list(numbers)

    def _ends(self, edge: int) -> tuple[int, int]:
        found = library.sb_graph_edge(self._handle.pointer, edge)
        return getattr(found, "from"), found.to

    def _index(self) -> pd.Index:
        # Arrow, in which pandas would keep strings, cannot hold the lone surrogates that stand for undecodable bytes.
        alike = len({type(label) for label in self.labels}) == 1 and not isinstance(self.labels[0], str)
        return pd.Index(self.labels, name="node", dtype=None if alike else object, tupleize_cols=False)

    def _arrays(self, rates: bool = False) -> tuple[NDArray[np.uint32], NDArray[np.float64] | None]:
        return arrays_in(self._handle, not self._why_unweighted or (rates and self._rates))

    def _source(self) -> Source:
        if self.steps:
            parts = [library.sb_graph_past(self._handle.pointer)] * (self.past is not self) + [self._handle.pointer]
            return stepped_source(self.labels, parts, not self._why_unweighted)
        return Source(list(self.labels), *self._arrays(rates=True), h.DIRECTED if self.directed else h.UNDIRECTED)

    def _part(self, origin: Iterable[int], ends: NDArray[Any], chances: Any = None) -> Graph:
        """Some of the nodes, with edges between their places in `origin`."""
        labels = [self.labels[node] for node in origin]
        return from_source(Source(labels, ends, chances, h.DIRECTED if self.directed else h.UNDIRECTED))

    @property
    def name(self) -> str:
        """That of its file, its dataset or its NetworkX graph; or else "graph"."""
        return self._name

    @property
    def directed(self) -> bool:
        """Whether it has arcs, and not edges."""
        return bool(library.sb_graph_directed(self._handle.pointer))

    @property
    def edge_count(self) -> int:
        """How many edges or arcs it has. len() gives the nodes."""
        return int(library.sb_graph_edges(self._handle.pointer))

    @property
    def steps(self) -> int:
        """How many steps its cascades run through; 0 if it is static."""
        return int(library.sb_graph_steps(self._handle.pointer))

    @cached_property
    def _past(self) -> Graph | None:
        past = library.sb_graph_past(self._handle.pointer)
        if past == cast(self._handle.pointer, c_void_p).value:
            return None
        graph = from_source(stepped_source(self.labels, [past], not self._why_unweighted))
        graph._name, graph._attributes = self._name, self._attributes
        return graph

    @property
    def past(self) -> Graph:
        """What methods are shown: under `learn` the first steps, and otherwise the graph itself."""
        return self if self._past is None else self._past

    def contacts(self) -> pd.DataFrame:
        """A row for each contact in the order of time, with source, target, step and, if there are any, probability.

        >>> sb.Graph([("a", "b", 100), ("b", "c", 160)], temporal=True, window=20).contacts().step.tolist()
        [1, 4]
        """
        if not self.steps:
            raise ValueError("the graph is static; temporal=True keeps the times")
        index, (rows, chances) = self._index(), steps_in(self._handle.pointer, not self._why_unweighted)
        table = pd.DataFrame({"source": index[rows[:, 0]], "target": index[rows[:, 1]], "step": rows[:, 2].astype(int)})
        return table if chances is None else table.assign(probability=chances)

    def __len__(self) -> int:
        return int(library.sb_graph_nodes(self._handle.pointer))

    def __contains__(self, label: Hashable) -> bool:
        return label in self._node_of

    def __repr__(self) -> str:
        edges = f"{self.edge_count} {'arcs' if self.directed else 'edges'}"
        timed = f", {library.sb_graph_contacts(self._handle.pointer)} contacts in {self.steps} steps"
        return f"<spreadbench.Graph: {len(self)} nodes, {edges}{timed if self.steps else ''}>"

    def __reduce__(self) -> tuple[Callable[[Source], Graph], tuple[Source]]:
        return from_source, (self._source(),)

    def to_networkx(self) -> Any:
        """A new NetworkX Graph or DiGraph. Probabilities, if there are any, are the attribute "weight".

        >>> list(sb.Graph([(1, 2, 0.5)], directed=False).to_networkx().edges(data="weight"))
        [(1, 2, 0.5)]
        """
        import networkx

        result = networkx.DiGraph() if self.directed else networkx.Graph()
        labels, (ends, chances) = self.labels, self._arrays()
        pairs = ((labels[u], labels[v]) for u, v in ends.tolist())
        result.add_nodes_from((label, {}) for label in labels)
        if chances is None:
            result.add_edges_from(pairs)
        else:
            result.add_weighted_edges_from((u, v, chance) for (u, v), chance in zip(pairs, chances.tolist()))
        return result

    def to_scipy(self) -> Any:
        """A new SciPy CSR adjacency matrix, in the order of `labels`. It holds the probabilities, or else ones.

        >>> sb.Graph([("b", "a")], directed=True).to_scipy().toarray().tolist()
        [[0.0, 0.0], [1.0, 0.0]]
        """
        import scipy.sparse

        ends, chances = self._arrays()
        values = np.ones(len(ends)) if chances is None else chances
        if not self.directed:
            ends, values = np.concatenate((ends, ends[:, ::-1])), np.concatenate((values, values))
        return scipy.sparse.csr_matrix((values, (ends[:, 0], ends[:, 1])), shape=(len(self), len(self)))

    def to_pandas(self) -> pd.DataFrame:
        """A row for each edge, with the columns source, target and, if there are any, probability.

        >>> sb.Graph([("a", "b")]).to_pandas().to_dict("records")
        [{'source': 'a', 'target': 'b'}]
        """
        index, (ends, chances) = self._index(), self._arrays()
        table = pd.DataFrame({"source": index[ends[:, 0]], "target": index[ends[:, 1]]})
        return table if chances is None else table.assign(probability=chances)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Saves it as GraphML, with its direction, its weights and its isolated nodes. The command line reads that.

        path: of the file. A temporal network is saved as CSV instead, with its steps.

        >>> sb.Graph({"ann": ["bo"], "cy": []}, directed=True).write("follows.graphml")
        >>> sb.load("follows.graphml")
        <spreadbench.Graph: 3 nodes, 1 arcs>
        """
        if self.steps:
            pathlib.Path(path).write_bytes(contacts_as_text(self._source(), self.labels))
            return
        write_graphml(os.fspath(path), self.labels, *self._arrays(rates=True), self.directed)


def from_source(source: Source) -> Graph:
    """A graph of arrays that are known to be sound."""
    graph = Graph.__new__(Graph)
    graph._adopt(source, h.sb_read_options(), strict=True)
    return graph


def as_graph(data: object, keywords: Any = None) -> Graph:
    """What the functions take for a graph: a Graph, anything that makes one, or anything that load reads. The
    `keywords` that say how to read it are taken out, so that the advice in a warning works where it is shown."""
    reading = {key: keywords.pop(key) for key in READING if key in (keywords or ())}
    if reading.get("shuffle") and keywords.get("seed") is not None:
        reading["seed"] = keywords["seed"]
    if isinstance(data, (str, os.PathLike)):
        from_file = bool(keywords) and isinstance(keywords.get("p"), str) and keywords["p"] == "file"
        rates = from_file and traits_of_model(keywords.get("model")) & h.BY_RATES
        return load(data, weights="rates" if rates else from_file, **reading)
    return data if isinstance(data, Graph) and not reading else Graph(data, **reading)


def _find_dataset(name: str, data_dir: str | os.PathLike[str] | None) -> dict[str, str] | None:
    folder = [] if data_dir is None else [f"--data-dir={os.fspath(data_dir)}"]
    rows = csv.DictReader(io.StringIO(os.fsdecode(listing("datasets", *folder))))
    entry = next((row for row in rows if row["name"].lower() == name.lower()), None)
    if entry and entry["present"] != "yes":
        raise FileNotFoundError(
            errno.ENOENT, f"the dataset is not fetched; run: spreadbench data {entry['name']}", entry["path"]
        )
    return entry


def load(
    source: str | os.PathLike[str],
    *,
    directed: bool | None = None,
    weights: bool | str = False,
    lcc: bool = False,
    drop_isolated: bool = False,
    reverse: bool = False,
    data_dir: str | os.PathLike[str] | None = None,
    seed: int = 1,
    **layout: Any,
) -> Graph:
    """Reads a graph as the command line does. Labels are integers if the file's all are, and else strings.

    source: a file in any of its formats, a dataset's name, or a generator such as "grid:n=900". Here a file may also be
        .mat, .npz, .npy, .xlsx or node-link JSON, and `member` then names the array or the sheet.
    directed, lcc, drop_isolated, reverse: as in Graph.
    weights: read each arc's probability, for p="file"; or with "rates" its rate, which may exceed 1.
    data_dir: where the datasets are; by default $DATA_DIR, or where `spreadbench data` puts them.
    layout: format, header, columns, encoding, member, comments, missing, zeros and bipartite, as those options; and
        the keywords of Temporal.
    seed: for the draws of `shuffle`.

    >>> _ = pathlib.Path("follows.csv").write_text("source,target\\nann,bo\\nbo,cy\\n")
    >>> sb.load("follows.csv", directed=True).labels
    ('ann', 'bo', 'cy')
    """
    path = encoded("source", source)
    options = _read_options(directed, lcc, drop_isolated, reverse)
    options.weights, options.rates = bool(weights), weights == "rates"
    timing, seed = split_temporal(layout), whole("seed", seed, 0, 2**64 - 1)
    set_temporal(options, timing, seed)
    for key in layout:
        if key not in LAYOUT:
            raise TypeError(f"unexpected keyword argument {key!r}")
    given: dict[str, Any] = {key: value for key, value in layout.items() if key != "bipartite"}
    given.update({"bipartite": "yes"} if layout.get("bipartite") else {})
    kind = binary_kind(os.fspath(source)) if os.path.isfile(path) and given.get("format") != "edges" else None
    member = given.pop("member", None) if kind else None
    for key, value in given.items():
        setattr(options, key, encoded(key, value))
    is_file = os.path.exists(path) and not os.path.isdir(path)
    generated = not is_file and path.partition(b":")[0] in GENERATORS
    dataset = None if is_file or generated else _find_dataset(os.fspath(source), data_dir)
    if not dataset and not generated and os.path.isdir(path):
        raise IsADirectoryError(errno.EISDIR, "this is a folder, not a file", os.fspath(source))
    if dataset:
        path = os.fsencode(dataset["path"])
        options.direction = options.direction or (h.DIRECTED if dataset["direction"] == "directed" else h.UNDIRECTED)
        options.temporal |= dataset["temporal"] == "yes"
    if timing and kind and kind != "excel":
        raise ValueError("load such a file yourself, and give its rows of contacts to Graph")
    graph = Graph.__new__(Graph)
    if kind and kind != "excel":
        graph._adopt(binary_source(os.fspath(source), kind, member, given), options, strict=bool(weights))
    elif kind:
        text = sheet_as_text(os.fspath(source), member)
        graph._read(library.sb_graph_parse, text, len(text), byref(options))
    else:
        graph._read(library.sb_graph_draw if generated else library.sb_graph_read, path, byref(options))
    if dataset:
        tables = (item.partition("=") for item in dataset["attributes"].split())
        folder = os.path.dirname(dataset["path"])
        graph._attributes = {name: os.path.join("" if table[0] == "@" else folder, table) for name, _, table in tables}
    graph._name = re.sub(r"(\.[A-Za-z]\w*)+$", "", os.path.basename(source))
    return graph
