"""A quick look at a table, for a notebook. Figures for a paper come from out=."""
from __future__ import annotations

from typing import Any, NamedTuple

import pandas as pd

Z_95 = 1.959964
MARKERS = "os^Dv<>phX*P"
DASHES = ("-", "--", "-.", ":")
MOST_MARKERS = 12
LABELS = {"k": "Seeds, k", "p": "Probability, p", "step": "Step", "removed": "Nodes removed"}


class _Kind(NamedTuple):
    y: str
    label: str
    error: str
    settings: tuple[str, ...]  # The first that varies is x, and any others that do get a panel for each value.


KINDS = (
    _Kind("mean", "Spread", "stderr", ("step", "k", "p")),
    _Kind("tau_a", "Kendall's tau", "tau_stderr", ("p",)),
    _Kind("largest", "Largest component", "", ("removed",)),
    _Kind("robustness", "Robustness", "robustness_stderr", ()),
)


def _draw_lines(axes: Any, rows: pd.DataFrame, kind: _Kind, x: str, methods: list[str]) -> None:
    for method, own in rows.groupby("method", sort=False):
        place = methods.index(method)
        style = {
            "color": f"C{place}",
            "marker": MARKERS[place % len(MARKERS)],
            "linestyle": DASHES[place % len(DASHES)],
        }
        own = own.sort_values(x)
        xs, ys = own[x].to_numpy(), own[kind.y].to_numpy()
        axes.plot(xs, ys, label=method, markersize=4, markevery=max(1, len(own) // MOST_MARKERS), **style)
        if kind.error in own:
            half = Z_95 * own[kind.error].to_numpy()
            axes.fill_between(xs, ys - half, ys + half, color=style["color"], alpha=0.2, linewidth=0)
    axes.set(xlabel=LABELS[x], ylabel=kind.label)
    axes.locator_params(axis="x", integer=x != "p")


def _draw_bars(axes: Any, rows: pd.DataFrame, kind: _Kind) -> None:
    half = Z_95 * rows[kind.error].fillna(0).to_numpy() if kind.error in rows else None
    axes.barh(list(rows.method), rows[kind.y].to_numpy(), xerr=half, color=[f"C{i}" for i in range(len(rows))])
    axes.invert_yaxis()
    axes.set(xlabel=kind.label)


def plot(table: pd.DataFrame, ax: Any = None) -> Any:
    """Draws each method's results with their 95% intervals. It needs Matplotlib.

    table: a result of compare, rank or dismantle, or some of its rows.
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
    kind = next((one for one in KINDS if isinstance(table, pd.DataFrame) and {"method", one.y} <= set(table)), None)
    if kind is None or table.empty:
        raise ValueError("plot takes a table of compare, rank or dismantle, with at least one row")
    x, *others = [name for name in kind.settings if name in table and table[name].nunique() > 1] or [""]
    titles = (
        table[others].apply(lambda row: ", ".join(f"{key} = {row[key]:.4g}" for key in others), axis=1)
        if others
        else None
    )
    panels = [("", table)] if titles is None else list(table.groupby(titles, sort=False))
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
            _draw_lines(axes, rows, kind, x, list(table.method.unique()))
        else:
            _draw_bars(axes, rows, kind)
        axes.set_title(title)
    if x:
        all_axes[0].legend()
    return all_axes[0] if len(panels) == 1 else all_axes
