"""Temporal networks: from the caller's tables and multigraphs, and back to tables and files."""
from __future__ import annotations

import datetime
import sys
from ctypes import byref, c_char
from typing import Any, Hashable, Mapping, Sequence, TypedDict, Union

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _header as h
from ._arrays import as_array, as_scalar
from ._layout import has_names, judge, shows_index
from ._library import Owned, encoded, library, warn
from ._sources import Source, Times, from_ends, from_igraph, from_networkx, numbered_columns, weight_name

Moment = Union[float, str, datetime.date, np.datetime64]
Duration = Union[float, str, datetime.timedelta, np.timedelta64]
# With so long a window, a sample of any table is one step.
ANY_SPAN = "1e300"


class Temporal(TypedDict, total=False):
    """The keywords that read edges as contacts, and cut their times into steps. Each implies temporal=True.

    temporal: each row is two nodes and a time. The columns are told apart as in a file.
    time: the column or the edge attribute that holds the times, or a pair of them for the starts and the ends.
    window: the length of a step, in the times' own units or as "15min"; by default what divides all the gaps.
    from_, until: keep only these times, or these shares of the span, such as "30%". until itself is left out.
    drop_quiet: leave out each step in which a smaller share of the nodes has a contact.
    shuffle: a null model: "times", "steps" or "reverse". It heeds `seed`.
    learn: methods see only this first share of the steps, and cascades run on the rest.
    repeat: run through the steps so many times.
    aggregate: keep only the static graph of the contacts.

    >>> sb.Graph([("ann", "bo", 0), ("bo", "cy", 40)], temporal=True, window=20)
    <spreadbench.Graph: 3 nodes, 2 edges, 2 contacts in 3 steps>
    """

    temporal: bool
    time: Hashable | Sequence[Hashable]
    window: Duration
    from_: Moment
    until: Moment
    drop_quiet: float | str
    shuffle: str
    learn: float | str
    repeat: int
    aggregate: bool


def text_of_time(value: Any) -> str:
    """A moment, a duration or a number, as the command line would give it."""
    if isinstance(value, (datetime.timedelta, np.timedelta64)):
        return repr(pd.Timedelta(value).total_seconds())
    return str(
        pd.Timestamp(value).isoformat() if isinstance(value, (datetime.date, np.datetime64)) else str(as_scalar(value))
    )


def split_temporal(keywords: dict[str, Any]) -> dict[str, Any]:
    """Takes out those of Temporal that are set."""
    given = {key: keywords.pop(key) for key in Temporal.__annotations__ if key in keywords}
    return {key: value for key, value in given.items() if value is not None and value is not False}


def set_temporal(options: h.sb_read_options, given: Mapping[str, Any], seed: int) -> None:
    """Here `time` is of a file's columns."""
    options.seed = seed
    for key, value in given.items():
        text = ",".join(map(str, value)) if isinstance(value, (list, tuple)) else text_of_time(value)
        setattr(options, key.rstrip("_"), bool(value) if key in ("temporal", "aggregate") else encoded(key, text))


def _numbers(values: Any) -> NDArray[Any]:
    """Seconds, for dates and durations. Texts stay as they are."""
    column = pd.Series(values).infer_objects()
    if len(column) and column.dtype == object and all(isinstance(one, datetime.date) for one in column.dropna()):
        column = pd.to_datetime(column, utc=True)
    missing = column.isna().to_numpy()
    if missing.any():
        raise ValueError(f"contact {int(missing.argmax())} has no time")
    if column.dtype.kind == "M":
        column = column - pd.Timestamp(0, tz="UTC" if column.dt.tz else None)
    if column.dtype.kind == "m":
        column = column / pd.Timedelta(seconds=1)
    return np.ascontiguousarray(column, np.float64 if column.dtype.kind in "iuf" else object)


def _names(time: Any) -> list[Hashable]:
    names = list(time) if isinstance(time, (list, tuple)) else time.split(",") if isinstance(time, str) else [time]
    if not 1 <= len(names) <= 2:
        raise ValueError("time takes one name, or those of the starts and the ends")
    return names


def _from_table(table: pd.DataFrame, time: Any, weight: Hashable | None, columns: Any, given: dict[str, str]) -> Source:
    if table.empty or not table.columns.is_unique:
        raise ValueError("a table of contacts needs rows, and columns with different names")
    for key in given.keys() - {"missing"}:
        raise ValueError(f"{key}= is not for a table of contacts; save it as a file, and load that")
    given = {**given, "temporal": "yes", "window": ANY_SPAN}
    if columns is not None:
        given["columns"] = numbered_columns(table, columns, weight)
    names = [] if time is None else [time] if isinstance(time, Hashable) and time in table.columns else _names(time)
    for name in names:
        if name not in table.columns and not (isinstance(name, str) and name.isdigit()):
            raise ValueError(f"time must name one or two of {list(table.columns)}, not {time!r}")
    if names:
        place = {name: str(number + 1 + shows_index(table)) for number, name in enumerate(table.columns)}
        given["time"] = ",".join(place.get(name, str(name)) for name in names)
    durations = [name for name in table.columns if table[name].dtype.kind == "m"]
    table = table.copy(deep=False)
    for name in durations:
        table[name] = table[name] / pd.Timedelta(seconds=1)
    layout = judge(table, given)
    for doubt in layout.warnings:
        warn(doubt)
    places = [place for place in (*layout.columns[:2], *layout.times) if place is not None]
    if given.get("missing") == "skip":
        table = table.dropna(subset=[table.columns[place] for place in places[:2] if place >= 0])
    first, second, *times = (table.index if place < 0 else table.iloc[:, place] for place in places)
    name = weight_name(weight, [name for place, name in enumerate(table.columns) if place not in places])
    if name is None and layout.columns[2] is not None and not has_names(table):
        name = table.columns[layout.columns[2]]
    ends = np.empty(
        (len(table), 2), first.dtype if first.dtype == second.dtype and first.dtype.kind in "iuf" else object
    )
    ends[:, 0], ends[:, 1] = first, second
    source = from_ends(ends, None if name is None else table[name].to_numpy())
    source.times = Times(*map(_numbers, times))  # type: ignore[arg-type]
    return source


def contacts_of(data: Any, time: Any, weight: Hashable | None, columns: Any, given: dict[str, str]) -> Source:
    """As source_of, for what has times."""
    networkx, igraph = sys.modules.get("networkx"), sys.modules.get("igraph")
    if networkx and isinstance(data, networkx.Graph):
        source, rows = from_networkx(data, weight, True), [edge[2] for edge in data.edges(data=True)]
    elif igraph and isinstance(data, igraph.Graph):
        source, rows = from_igraph(data, weight, True), [edge.attributes() for edge in data.es]
    elif isinstance(as_array(data), (pd.DataFrame, np.ndarray, list, tuple)):
        return _from_table(pd.DataFrame(as_array(data)), time, weight, columns, given)
    else:
        raise TypeError(f"contacts come from a table, a list of rows or a multigraph, not {type(data).__name__}")
    if columns is not None or given:
        raise ValueError(f"{next(iter(given), 'columns')}= is for a DataFrame or an array")
    present = list({key: None for row in rows for key in row})
    names = _names(next((key for key in ("time", "t", "timestamp") if key in present), None) if time is None else time)
    if not set(names) <= set(present):
        raise ValueError(f"time must name the attribute that holds the times; the edges have {present}")
    source.times = Times(*(_numbers([row.get(name) for row in rows]) for name in names))  # type: ignore[arg-type]
    return source


def steps_in(graph: int, weighted: bool) -> tuple[NDArray[np.uint32], NDArray[np.float64] | None]:
    """A row of source, target and step for each contact, and their probabilities."""
    rows = np.empty((library.sb_graph_contacts(graph), 3), np.uint32)
    chances = np.empty(len(rows)) if weighted else None
    library.sb_graph_copy_contacts(graph, rows.ctypes.data, None if chances is None else chances.ctypes.data)
    return rows, chances


def stepped_source(labels: Sequence[Any], parts: Sequence[Any], weighted: bool) -> Source:
    """`parts` are the library's graphs: one, or the past and then what follows it."""
    lengths = [library.sb_graph_steps(part) for part in parts]
    window = library.sb_graph_report(parts[0]).contents.window
    pieces = [steps_in(part, weighted) for part in parts]
    steps = np.concatenate([rows[:, 2] - 1.0 + before for (rows, _), before in zip(pieces, [0, *lengths])])
    return Source(
        list(labels),
        np.concatenate([rows[:, :2] for rows, _ in pieces]),
        np.concatenate([chances for _, chances in pieces if chances is not None]) if weighted else None,
        h.DIRECTED if library.sb_graph_directed(parts[0]) else h.UNDIRECTED,
        times=Times(steps * window, None, window, sum(lengths), sum(lengths[:-1])),
    )


def contacts_as_text(source: Source, names: Sequence[Any]) -> bytes:
    """A file of them, with these names for the nodes. A node that has no contact meets itself, so that it stays."""
    times, ends = source.times, source.ends.reshape(-1, 2)
    assert times
    alone = np.setdiff1d(np.arange(len(names)), ends)
    rows = np.concatenate((np.arange(len(ends)), np.zeros(len(alone), int)))
    named = pd.Series(names, dtype=object).to_numpy()[np.concatenate((ends, np.column_stack((alone, alone))))]
    table = {"source": named[:, 0], "target": named[:, 1], "time": times.starts, "until": times.ends}
    table["probability"] = None if source.weights is None else np.asarray(source.weights, np.float64)
    frame = pd.DataFrame(
        {key: one[rows] if key not in ("source", "target") else one for key, one in table.items() if one is not None}
    )
    facts = f"directed={int(source.direction == h.DIRECTED)}:first=0:last={(times.steps - 1) * times.window!r}"
    head = f"# contacts:version=1:{facts}:window={times.window!r}:learn={times.learn!r}\n" if times.window else ""
    return bytes((head + frame.to_csv(index=False, quoting=2)).encode(errors="surrogateescape"))


def parse_contacts(source: Source, names: Sequence[Any], options: h.sb_read_options) -> Owned:
    """For times that are texts."""
    assert source.times
    own = h.sb_read_options.from_buffer_copy(options)
    own.time, own.header, own.columns = b"3" if source.times.ends is None else b"3,4", b"yes", b"1,2"
    own.weights, own.direction = source.weights is not None, options.direction or source.direction
    text = contacts_as_text(source, names)
    return Owned(c_char, library.sb_graph_free).make(library.sb_graph_parse, text, len(text), byref(own))
