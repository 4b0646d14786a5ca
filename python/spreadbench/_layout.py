"""Asks the library what a DataFrame is, by showing it as a file. So both get one reading, and the same doubts."""
from __future__ import annotations

import numbers
import re
from ctypes import byref, c_char
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from . import _header as h
from ._library import Owned, decoded, encoded, library
from ._worker import Watcher

# A large table is first shown as so many runs of so many rows, and a large matrix by its corner.
PLACES, ROWS_A_PLACE, CORNER = 24, 200, 64


@dataclass
class Layout:
    """What the library made of a table."""

    format: str
    columns: list[int | None]  # the places of the sources, the targets and the weights; -1 is the index
    warnings: list[str]
    graph: Owned
    times: list[int | None]  # the places of the starts and the ends of contacts


def _cell(value: Any, missing: str = "") -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(int(value))
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return missing
    if isinstance(value, numbers.Real):
        return str(value)
    return '"' + (re.sub(r"[\0-\x1f]", "?", str(value)).replace('"', '""') or "?") + '"'


def has_names(table: pd.DataFrame) -> bool:
    """Whether the columns have other names than pandas gives by itself."""
    return list(table.columns) != list(range(table.shape[1]))


def shows_index(table: pd.DataFrame) -> bool:
    """Whether the index names the rows. One of integers is usually left over from a selection."""
    if not has_names(table) or table.shape[1] < 3 or isinstance(table.index, pd.MultiIndex):
        return False
    return table.index.dtype.kind == "O" or (len(table) == table.shape[1] and set(table.index) == set(table.columns))


def _text(table: pd.DataFrame, index: bool, names: bool) -> bytes:
    columns = [table.iloc[:, place].tolist() for place in range(table.shape[1])]
    # As in a file, a list's padding is blank. A missing end is not, so that the caller can name it.
    missing = ["NA"] * 2 * (len(table) != table.shape[1] or len(table) < 3) + [""] * (len(columns) + index)
    cells = [[_cell(value, mark) for value in column] for column, mark in zip([table.index] * index + columns, missing)]
    rows = zip(*cells)
    header = [",".join([""] * index + [_cell(name) for name in table.columns])] * names
    return "\n".join(["sep=,", *header, *map(",".join, rows)]).encode(errors="replace")


def _sample(table: pd.DataFrame) -> pd.DataFrame:
    if len(table) == table.shape[1] > CORNER:
        corner = table.iloc[:CORNER]
        return corner[corner.index] if set(table.index) == set(table.columns) else corner.iloc[:, :CORNER]
    if len(table) <= PLACES * ROWS_A_PLACE:
        return table
    starts = np.arange(PLACES) * (len(table) // PLACES)
    rows = (starts[:, None] + np.arange(ROWS_A_PLACE)).ravel()
    # One weight of 0 is a doubt, so the sample must not miss it.
    zeros = (table.iloc[:, 2:].select_dtypes("number") == 0).to_numpy()
    return table.iloc[np.union1d(rows, zeros.argmax(axis=0))]


def judge(table: pd.DataFrame, given: dict[str, str], whole: bool = False, weights: bool = False) -> Layout:
    """`given` has options such as format. Unless `whole` is asked for, a sample is tried first."""
    index, names = shows_index(table), has_names(table)
    options = h.sb_read_options(header=b"yes" if names else b"no", comments=b"none", weights=weights)
    for key, value in given.items():
        setattr(options, key, value == "yes" if key == "temporal" else encoded(key, value))

    def by_row(message: str) -> str:
        return re.sub(r"\bline (\d+)", lambda found: f"row {int(found[1]) - 2 - names}", message)

    shown = table if whole else _sample(table)
    text = _text(shown, index, names)
    try:
        graph = Owned(c_char, library.sb_graph_free)
        Watcher().run("graph", lambda: graph.make(library.sb_graph_parse, text, len(text), byref(options)))
    except ValueError as fault:
        if shown is table:
            raise ValueError(by_row(str(fault))) from None
        return judge(table, given, whole=True)
    report = library.sb_graph_report(graph.pointer).contents
    if report.warnings and shown is not table:
        return judge(table, given, whole=True)
    found = [*report.columns, *report.time_columns]
    places = [number - 1 - index if 0 < number <= table.shape[1] + index else None for number in found]
    return Layout(report.format.decode(), places[:3], by_row(decoded(report.warnings)).splitlines(), graph, places[3:])
