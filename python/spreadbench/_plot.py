"""A quick look at a table, for a notebook. Figures for a paper come from out=."""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._tables import columns

Z_95 = 1.959964
MARKERS = "os^Dv<>phX*P"
DASHES = ("-", "--", "-.", ":")
MOST_MARKERS = 12
# Petroff's colours, which stay apart under each kind of colour blindness.
COLOURS = "#BD1F01 #3F90DA #FFA90E #832DB6 #94A4A2 #A96B59 #92DADD #E76300 #717581 #B9AC70".split()
LABELS = {
    "step": "Step",
    "budget": "Budget",
    "reach": "Nodes to reach",
    "k": "Seeds, k",
    "p": "Probability, p",
    "removed": "Nodes removed",
}
# Any other column is the caller's own, and may tell settings apart.
RESULTS = {
    name
    for table in ("compare", "block", "by-group", "rank", "dismantle", "dismantle-curve")
    for name in columns(table).index
}
OTHER_SETTINGS = ("graph", "group", "top_percent", "target")


class _Kind(NamedTuple):
    y: str
    label: str
    error: str
    sign: str  # a column that only such a table has
    settings: tuple[str, ...]  # The first that varies is x, and any others that do get a panel for each value.


KINDS = (
    _Kind("cost", "Cost of the seeds", "", "k_low", ("reach", "p")),
    _Kind("fraction", "Share of the group infected", "", "group", ("budget", "reach", "k", "p")),
    _Kind("mean", "Outbreak", "stderr", "saved", ("step", "budget", "k", "p")),
    _Kind("mean", "Spread", "stderr", "mean", ("step", "budget", "k", "p")),
    _Kind("tau_a", "Kendall's tau", "tau_stderr", "tau_a", ("p",)),
    _Kind("largest", "Largest component", "", "largest", ("removed",)),
    _Kind("robustness", "Robustness", "robustness_stderr", "robustness", ()),
)


def _repeats(table: pd.DataFrame, settings: list[str]) -> int:
    """How many rows have the method and the settings of an earlier one."""
    return int(table.duplicated(["method", *settings]).sum())


def _settings_in(table: pd.DataFrame, kind: _Kind) -> tuple[str, list[str]]:
    """The x, which may be empty, and the columns that tell the panels apart."""
    follows_limit = "budget" in table or "reach" in table  # Then k is a result.
    panels = [name for name in OTHER_SETTINGS if name in table and table[name].nunique() > 1]
    parts = table.groupby(panels, sort=False) if panels else table
    varying = [name for name in kind.settings if name in table and not (name == "k" and follows_limit)]
    varying = [name for name in varying if np.max(parts[name].nunique()) > 1]
    for name in (name for name in table if name not in RESULTS):
        if _repeats(table, varying + panels + [name]) < _repeats(table, varying + panels):
            panels.append(name)
    if _repeats(table, varying + panels):
        raise ValueError(
            "a method has several rows for one setting; add a column that tells them apart, "
            "as in table.assign(model='lt'), and each of its values gets a panel"
        )
    x = next((name for name in varying if pd.api.types.is_numeric_dtype(table[name])), "")
    return x, panels + [name for name in varying if name != x]


def _title(names: list[str], values: tuple[Any, ...]) -> str:
    texts = [f"{value:.4g}" if isinstance(value, float) else str(value) for value in values]
    return ", ".join(text if name == "graph" else f"{name} = {text}" for name, text in zip(names, texts))


def _draw_lines(axes: Any, rows: pd.DataFrame, kind: _Kind, x: str, methods: list[str]) -> None:
    for method, own in rows.groupby("method", sort=False):
        place = methods.index(method)
        style = {
            "color": COLOURS[place % len(COLOURS)],
            "marker": MARKERS[place % len(MARKERS)],
            "linestyle": DASHES[place % len(DASHES)],
        }
        own = own.sort_values(x)
        xs, ys = own[x].to_numpy(), own[kind.y].to_numpy()
        axes.plot(xs, ys, label=method, markersize=4, markevery=max(1, len(own) // MOST_MARKERS), **style)
        if kind.error in own:
            half = Z_95 * own[kind.error].to_numpy()
            axes.fill_between(xs, ys - half, ys + half, color=style["color"], alpha=0.2, linewidth=0)
    axes.set(xlabel="Blocked, k" if x == "k" and "saved" in rows else LABELS[x], ylabel=kind.label)
    axes.locator_params(axis="x", integer=x != "p")


def _draw_bars(axes: Any, rows: pd.DataFrame, kind: _Kind, methods: list[str]) -> None:
    colours = [COLOURS[methods.index(method) % len(COLOURS)] for method in rows.method]
    half = Z_95 * rows[kind.error].fillna(0).to_numpy() if kind.error in rows else None
    axes.barh(list(rows.method), rows[kind.y].to_numpy(), xerr=half, color=colours)
    axes.invert_yaxis()
    axes.set(xlabel=kind.label)


def plot(table: pd.DataFrame, ax: Any = None) -> Any:
    """Draws each method's results with their 95% intervals. It needs Matplotlib.

    table: a result of compare, block, rank or dismantle; some of its rows; or several of them, joined.
    ax: the Matplotlib axes to draw in; by default those of a new figure.

    Returns the axes. If two settings vary, such as k and p, there are several, and it takes and returns an array.

    >>> table = sb.compare("grid:n=100", ["degree", "gdd"], k="1:10", p=0.3)
    >>> [line.get_label() for line in sb.plot(table).lines]
    ['degree', 'gdd']
    """
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError(
            "plot needs Matplotlib: pip install matplotlib. Without it, out= draws with gnuplot"
        ) from None
    present = set(table) if isinstance(table, pd.DataFrame) else set()
    kind = next((one for one in KINDS if {"method", one.y, one.sign} <= present), None)
    if kind is None or table.empty:
        raise ValueError("plot takes a table of compare, block, rank or dismantle, with at least one row")
    x, others = _settings_in(table, kind)
    keys = pd.Series(list(zip(*(table[name] for name in others))) if others else [()] * len(table))
    panels = [(_title(others, key), table[(keys.map(repr) == repr(key)).to_numpy()]) for key in keys.drop_duplicates()]
    methods = list(table.method.unique())
    if ax is None:
        across = min(3, len(panels))
        down = -(-len(panels) // across)
        figure = pyplot.figure(figsize=(max(6, 4 * across), 3.8 * down), constrained_layout=True)
        all_axes = figure.subplots(down, across, squeeze=False).ravel()
        for unused in all_axes[len(panels) :]:
            unused.remove()
        all_axes = all_axes[: len(panels)]
    else:
        all_axes = ax.ravel() if hasattr(ax, "ravel") else ax if isinstance(ax, (list, tuple)) else [ax]
    if len(all_axes) < len(panels):
        raise ValueError(f"this table needs {len(panels)} axes, one for each {' and '.join(others)}")
    for axes, (title, rows) in zip(all_axes, panels):
        if x:
            _draw_lines(axes, rows, kind, x, methods)
        else:
            _draw_bars(axes, rows, kind, methods)
        axes.set_title(title)
    if x:
        all_axes[0].legend()
    return all_axes[0] if len(panels) == 1 else all_axes
