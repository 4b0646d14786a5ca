"""`out=`: hands a call over to the program, which writes its figures and report."""
from __future__ import annotations

import io
import os
import pathlib
import re
import tempfile
from typing import Any, Iterable, Mapping, Sequence, TypedDict, Union, cast

import numpy as np
import pandas as pd

from . import _header as h
from ._contacts import contacts_as_text
from ._graph import Graph
from ._methods import Chosen
from ._own import Own
from ._problem import Problem, Stated
from ._program import Server, run_program
from ._settings import Process, Settings

Path = Union[str, "os.PathLike[str]"]


class Style(TypedDict, total=False):
    """The keywords that fit the figures and LaTeX tables of `out` to a page.

    width, font_size: such as "3.5in" or "86mm", and points. Text has that size at that width.
    title, x_label, y_label: a text, or "none" to leave it out.
    rename: what to call methods and graphs in legends and tables.
    picture_formats: any of "svg", "pdf", "eps" and "png".

    >>> column = sb.Style(width="3.5in", font_size=8, title="none", rename={"gdd": "GDD"})
    >>> _ = sb.compare("grid:n=100", ["gdd", "degree"], k="1:5", p=0.3, out="paper", **column)
    >>> "GDD" in pathlib.Path("paper/compare.tex").read_text()
    True
    """

    width: str | None
    font_size: float | None
    title: str | None
    x_label: str | None
    y_label: str | None
    rename: Mapping[str, str] | str | None
    picture_formats: Sequence[str] | str | None


class Options(Settings, Style, total=False):
    """The keywords of a function that can draw."""


class ProblemOptions(Options, Problem, total=False):
    """Those of a function that also takes a problem."""


def split_options(options: Options, out: Path | None) -> tuple[Settings, dict[str, Any]]:
    """The settings and the style."""
    style = {key: value for key, value in options.items() if key in Style.__annotations__ and value is not None}
    if style and out is None:
        raise TypeError(f"{next(iter(style))} is for the figures, so it needs out=")
    return cast(Settings, {key: value for key, value in options.items() if key not in Style.__annotations__}), style


def as_options(values: Mapping[str, Any]) -> list[str]:
    """Keywords as the program's options. None and False are left out."""
    words = []
    for key, value in values.items():
        name = "-" * min(2, len(key)) + key.rstrip("_").replace("_", "-")
        if isinstance(value, Mapping):
            value = [f"{old}={new}" for old, new in value.items()] or None
        if isinstance(value, Iterable) and not isinstance(value, str):
            value = ",".join(map(str, value))
        if value is not None and value is not False:
            words.append(
                name if value is True else f"{name}={os.fspath(value) if isinstance(value, os.PathLike) else value}"
            )
    return words


def write_graph(graph: Graph, folder: str, name: str) -> pathlib.Path:
    """In a format that keeps isolated nodes. They are numbered in order, so the program breaks ties alike."""
    path = pathlib.Path(folder, re.sub(r"[/,$\0]", " ", name).strip(". ") or "graph")
    if graph.steps:
        path.write_bytes(contacts_as_text(graph._source(), range(1, len(graph) + 1)))
        return path
    ends, chances = graph._arrays(rates=True)
    rows = pd.DataFrame(ends + np.uint32(1)) if chances is None else pd.DataFrame(ends + np.uint32(1)).assign(p=chances)
    with open(path, "x") as file:
        file.write(f"*Vertices {len(graph)}\n*{'Arcs' if graph.directed else 'Edges'}\n")
        rows.to_csv(file, sep=" ", header=False, index=False)
    return path


def _write_problem(problem: Stated, folder: str) -> dict[str, Any]:
    """The options that state it for a graph that write_graph has written."""
    limits = list(map(repr, problem.limits)) if problem.struct.limit != h.BY_COUNT else problem.sizes
    options: dict[str, Any] = {problem.limit_name: "all" if problem.struct.limit == h.WHOLE_LISTS else limits}
    if problem.struct.random_sources:
        options["sources"] = f"random:count={problem.struct.random_sources}"
    for name, array in problem.arrays.items():
        rows = pd.DataFrame({"node": np.arange(1, len(array) + 1), name: array})
        if name == "groups":
            rows = rows[array != h.NO_GROUP]
            rows = rows.assign(groups=[_group_text(problem, group) for group in rows.groups])
        options[name] = os.path.join(folder, f".{name}.csv")
        (rows.node[array] if array.dtype == bool else rows).to_csv(options[name], index=False)
    return options


def _group_text(problem: Stated, group: int) -> str:
    """Its name, unless a table would take that for a missing one or for another's."""
    text = str(problem.group_names[group]).strip()
    return text if text.lower() not in ("", "na", "n/a", "nan", "none", "null", "-", "?") else f"({text})"


def _text_of(method: str | Own) -> str:
    if isinstance(method, str):
        return method
    if re.search("[:,=$]", method.name):
        raise ValueError(f"{method.name!r}: in a report, the name of your method has no ':', ',', '=' or '$'")
    return ":".join([method.name, *(f"{key}={value}" for key, value in method.keywords.items())])


def _renamings(given: Mapping[str, str] | str) -> dict[str, str]:
    if isinstance(given, str):
        return {old.strip(): new.strip() for old, _, new in (item.rpartition("=") for item in given.split(","))}
    return dict(given)


def report(
    command: str,
    processes: Sequence[Process],
    chosen: Chosen,
    out: Path,
    options: dict[str, Any],
    problem: Stated | None = None,
) -> pd.DataFrame:
    """Runs a command with --out, and returns its table."""
    graph, given = processes[0].graph, processes[0].given
    progress = bool(given.get("progress", False))
    settings: dict[str, Any] = {key: text.decode() for key, text in processes[0].texts.items()}
    settings["threads"] = given.get("threads")
    if len(processes) > 1:
        settings["p"] = [one.settings.p for one in processes]
    name_of = {_text_of(method): name for name, method in chosen.items()}
    renamed = _renamings(options.get("rename", {}))
    rename = {text: renamed.pop(name, name) for text, name in name_of.items() if text != name}
    own = {method.name: method for method in chosen.values() if isinstance(method, Own)}
    words = as_options({**settings, **options, "rename": {**rename, **renamed}, "methods": list(name_of), "out": out})
    with tempfile.TemporaryDirectory() as folder:
        path = write_graph(graph, folder, graph._name)
        words += as_options(_write_problem(problem, folder)) if problem else []
        server = Server(own.values(), {path.name: graph}, problem=problem)
        printed = run_program([command, *words], [str(path)], server, progress)
    texts = dict.fromkeys(("method", "group", "worst_group"), str)
    table = pd.read_csv(io.BytesIO(printed.table), dtype=texts, keep_default_na=False, na_values=[""])
    for column in {"group", "worst_group"} & set(table) if problem else ():
        assert problem
        names = {_group_text(problem, group): name for group, name in enumerate(problem.group_names)}
        table[column] = table[column].map(names)
    table["method"] = table["method"].map(name_of)
    if "error_of" in table:  # The program cannot know that a ready-made list draws nothing.
        ready = [name for name, method in chosen.items() if isinstance(method, Own) and not method.is_function]
        table.loc[table["method"].isin(ready), "error_of"] = "method"
    table.attrs["notes"] = {name_of.get(text, text): note for text, note in printed.notes.items()}
    return table
