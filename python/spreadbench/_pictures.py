"""Draws a figure with Matplotlib where gnuplot is not installed. The program runs it: _pictures.py SCRIPT STEM KIND

It takes the settings from the top of the gnuplot script, and the numbers from the CSV that the script names.
"""
from __future__ import annotations

import ast
import re
import sys
from pathlib import Path
from typing import Any

import pandas as pd

Z_95 = 1.96
MARKERS, DASHES = "os^Dv<>phX*P", ("-", "--", "-.", ":")
POINTS_AN_INCH = 72


def settings_of(script: str) -> dict[str, Any]:
    """The assignments above the script's first function."""
    text = script[: script.index("\nlarger(")].replace("\\\n", " ")
    string = r'"(?:[^"\\]|\\.)*"'
    found = re.findall(rf'(\w+)(?:\[\d+\])? = (\[(?:{string}|[^]"])*\]|{string}|[\d.]+)', text)
    return {name: ast.literal_eval(value) for name, value in found}


def draw_series(axes: Any, rows: pd.DataFrame, place: int, kind: str, given: dict[str, Any]) -> None:
    """One series in one panel. `place` counts the series that the panel has drawn before it."""
    series = int(rows.iloc[0, 1]) - 1
    colour, title = f"#{given['series_colour'][series]:06X}", given["series_title"][series]
    x, y, error, to_x, to_y = (
        rows.iloc[:, given[f"{name}_column"] - 1].to_numpy(float) if given.get(f"{name}_column") else None
        for name in ("x", "y", "error", "to_x", "to_y")
    )
    half = None if error is None else Z_95 * error
    if kind == "drawing":
        axes.set_axis_off()
        if to_x is not None:
            axes.plot([x, to_x], [y, to_y], color="0.8", lw=0.6, zorder=0)
        axes.plot(x, y, "o", color="#D55E00" if title == "seed" else "white", mec="0.2", ms=4)
    elif x is None:
        axes.errorbar(y, [title] * len(rows), xerr=half, fmt="o", color=colour)
        axes.set(xlabel=given["y_label"], xscale="log" if given["log_y"] else "linear", ylim=(place + 0.5, -0.5))
    else:
        line = DASHES[series % len(DASHES)] if kind == "lines" else "none"
        every = max(1, len(rows) // 12) if kind == "lines" else 1
        style = {"marker": MARKERS[series % len(MARKERS)], "ms": 4, "markevery": every}
        axes.errorbar(x, y, half, color=colour, label=title, linestyle=line, **style)
        axes.set(xscale="log" if given["log_x"] else "linear", yscale="log" if given["log_y"] else "linear")
        axes.set(xlabel=given["x_label"][int(rows.iloc[0, 0]) - 1], ylabel=given["y_label"])


def draw_table(figure: Any, given: dict[str, Any]) -> None:
    """The script has the place of each text and rule, in pixels from the top left."""
    width, height = given["table_width"] + 20, given["table_height"] + 70
    figure.set_size_inches(width / POINTS_AN_INCH, height / POINTS_AN_INCH)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-10, width - 10), ylim=(height - 30, -30))
    axes.set_axis_off()
    for text, x, y, setting in zip(given["table_text"], *(given["table_place"][start::3] for start in range(3))):
        style = {"ha": ("left", "center", "right", "right")[setting], "weight": "bold" if setting == 3 else "normal"}
        axes.text(x, y, text.replace("$", r"\$"), va="center", size=11, **style)
    axes.hlines(*(given["table_rule"][start::3] for start in (2, 0, 1)), color="0.3", lw=0.6)
    axes.text(0, given["table_height"], given["table_note"].replace("$", r"\$"), va="top", size=9, wrap=True)


def draw_panels(figure: Any, kind: str, given: dict[str, Any]) -> None:
    """Any figure but a table."""
    panels = list(pd.read_csv(given["data"]).groupby("panel_id"))
    across = min(len(panels), given["panels_across"] or 3)
    down = -(-len(panels) // across)
    width = given["page_width"] / POINTS_AN_INCH or 4.5 * across
    figure.set_size_inches(width, 0.85 * width / across * down)
    entries: dict[str, Any] = {}
    for number, (panel, rows) in enumerate(panels, 1):
        axes = figure.add_subplot(down, across, number, title=given["panel_title"][panel - 1].replace("$", r"\$"))
        for place, (_, own) in enumerate(rows.groupby("series_id")):
            draw_series(axes, own, place, kind, given)
        entries.update(zip(*reversed(axes.get_legend_handles_labels())))
    if entries:
        figure.axes[0].legend(entries.values(), entries, fontsize="small")


def main(script: str, stem: str, kind: str) -> None:
    """Writes STEM.svg and so on."""
    from matplotlib import rcParams
    from matplotlib.figure import Figure

    given = settings_of(Path(script).read_text(encoding="utf-8"))
    rcParams.update({"font.size": given["font_size"] or 10, "text.usetex": False})
    figure = Figure(constrained_layout=kind != "table")
    if kind == "table":
        draw_table(figure, given)
    else:
        draw_panels(figure, kind, given)
    figure.suptitle("\n".join(filter(None, (given["heading"], given["remark"]))).replace("$", r"\$"))
    for ending in given["formats"].split():
        figure.savefig(f"{stem}.{ending}", dpi=200)


if __name__ == "__main__":
    main(*sys.argv[1:])
