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
from ._settings import Process, Settings, as_texts

Path = Union[str, "os.PathLike[str]"]


class Style(TypedDict, total=False):
    """The keywords that fit the figures and LaTeX tables of `out` to a page.

    width, font_size: such as "3.5in" or "86mm", and points. Text has that size at that width.
    title, x_label, y_label: a text, or "none" to leave it out.
    rename: what to call methods and graphs in legends and tables.
    percent: in tables, give nodes and shares as percentages.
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
    percent: bool | None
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


def _write_problem(problem: Stated, graph: pathlib.Path) -> dict[str, Any]:
    """The options that state it for a graph that write_graph has written. They are the same for every graph."""
    options: dict[str, Any] = {problem.limit_name: problem.limit_text}
    if problem.struct.random_sources:
        options["sources"] = f"random:count={problem.struct.random_sources}"
    for name, array in problem.arrays.items():
        rows = pd.DataFrame({"node": np.arange(1, len(array) + 1), name: array})
        if name == "groups":
            rows = rows[array != h.NO_GROUP]
            rows = rows.assign(groups=[_group_text(problem, group) for group in rows.groups])
        options[name] = graph.with_name(f".$graph.{name}.csv")
        path = graph.with_name(f".{graph.name}.{name}.csv")
        (rows.node[array] if array.dtype == bool else rows).to_csv(path, index=False)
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


def with_titles(rename: Mapping[str, str] | str | None, files: Mapping[str, Graph]) -> dict[str, str]:
    """The caller's new names. A graph that has no name at all is shown by its size."""
    graph = files.get(Graph._name)
    title = {} if graph is None else {Graph._name: f"{len(graph)} nodes and {graph.edge_count} edges"}
    return {**title, **_renamings(rename or {})}


def _settings_of(processes: Sequence[Process], p: Any) -> dict[str, Any]:
    """As the caller wrote them, for a p such as "critical" is another number on each graph."""
    settings: dict[str, Any] = {key: text.decode() for key, text in processes[0].texts.items()}
    return {**settings, "threads": processes[0].given.get("threads"), "p": None if p is None else as_texts("p", p)}


def _read_table(printed: bytes, problems: Mapping[str, Stated]) -> pd.DataFrame:
    texts = dict.fromkeys(("graph", "method", "group", "worst_group"), str)
    table = pd.read_csv(io.BytesIO(printed), dtype=texts, keep_default_na=False, na_values=[""])
    for column in {"group", "worst_group"} & set(table):
        names = {
            (file, _group_text(problem, group)): name
            for file, problem in problems.items()
            for group, name in enumerate(problem.group_names)
        }
        files = table["graph"] if "graph" in table else list(problems) * len(table)
        table[column] = [names.get(key) for key in zip(files, table[column])]
    return table


def report(
    command: str,
    processes: Mapping[str, Sequence[Process]],
    chosen: Chosen,
    out: Path,
    options: dict[str, Any],
    problems: Mapping[str, Stated] | None = None,
) -> pd.DataFrame:
    """Runs a command with --out, and returns its table. Processes and problems are by the names of their graphs."""
    first = next(iter(processes.values()))
    name_of = {_text_of(method): name for name, method in chosen.items()}
    own = {method.name: method for method in chosen.values() if isinstance(method, Own)}
    with tempfile.TemporaryDirectory() as folder:
        paths = {name: write_graph(each[0].graph, folder, name) for name, each in processes.items()}
        graphs = {path.name: processes[name][0].graph for name, path in paths.items()}
        stated = {paths[name].name: problem for name, problem in (problems or {}).items()}
        renamed = with_titles(options.get("rename"), graphs)
        rename = {text: renamed.pop(name, name) for text, name in name_of.items() if text != name}
        words = {**options, **_settings_of(first, options.get("p")), "rename": {**rename, **renamed}}
        for name, problem in (problems or {}).items():
            words.update(_write_problem(problem, paths[name]))
        printed = run_program(
            [command, *as_options({**words, "methods": list(name_of), "out": out})],
            list(map(str, paths.values())),
            Server(own.values(), graphs, problems=stated),
            bool(first[0].given.get("progress", False)),
            ["--percent"],
        )
    table = _read_table(printed.table, stated)
    table["method"] = table["method"].map(name_of)
    if "graph" in table:
        table["graph"] = table["graph"].map({path.name: name for name, path in paths.items()})
    if "error_of" in table:  # The program cannot know that a ready-made list draws nothing.
        ready = [name for name, method in chosen.items() if isinstance(method, Own) and not method.is_function]
        table.loc[table["method"].isin(ready), "error_of"] = "method"
    table.attrs["notes"] = {name_of.get(text, text): note for text, note in printed.notes.items()}
    return table
