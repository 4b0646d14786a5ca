"""The tables of results. The library describes their columns, for the command line and for this package alike."""
from __future__ import annotations

from typing import Any, Iterable, Mapping

import pandas as pd

from ._library import decoded, in_python_terms, library, listed
from ._settings import hint

_COLUMNS = [pointer.contents for pointer in listed(library.sb_column_at)]


def columns(table: str) -> pd.Series:
    """What each column of a table holds, by its name.

    table: the function that returns it, such as "compare" or "rank".

    >>> sb.columns("compare")["stderr"]
    'The standard error of the mean'
    """
    known = [decoded(one.table) for one in _COLUMNS]
    if table not in known:
        raise ValueError(f"unknown table {table!r}{hint(table, known)}")
    return pd.Series({decoded(one.name): decoded(one.summary) for one in _COLUMNS if decoded(one.table) == table})


def table_of(name: str, rows: Iterable[Mapping[str, Any]], notes: Mapping[str, str]) -> pd.DataFrame:
    """The rows under the columns that they have, in the usual order."""
    table = pd.DataFrame(list(rows))
    table = table[sorted(table.columns, key=list(columns(name).index).index)]
    table.attrs["notes"] = {method: in_python_terms(note) for method, note in notes.items() if note}
    return table
