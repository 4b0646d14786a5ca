"""Suites, which the program runs."""
from __future__ import annotations

import io
import os
import pathlib
import re
import sys
import tempfile
from typing import TYPE_CHECKING, Any, Iterable, Mapping

import pandas as pd

from ._graph import Graph, as_graph
from ._library import encoded
from ._methods import Methods, named
from ._own import Own
from ._program import Server, run_program
from ._report import Path, Style, as_options, with_titles, write_graph
from ._settings import hint, prefix_rule

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack


def _added(name: str, function: Any, suites: list[str]) -> Own:
    """In function(graph, alpha), alpha would be taken for k, unless a suite shows that it is a parameter."""
    if not callable(function) or "=" in name:
        raise ValueError(f"{name!r} must be a function, with no '=' in its name, for it is run on many graphs")
    text = "".join(pathlib.Path(suite).read_text(errors="replace") for suite in suites if os.path.isfile(suite))
    uses = re.findall(rf"(?<![\w-]){re.escape(name)}((?::[\w-]+=[^\s:,]+)+)", re.sub(r"(?m)^\s*[#;].*", "", text))
    keys = [key.replace("-", "_") for use in uses for key in re.findall(r":([\w-]+)=", use)]
    return Own(name, function, dict.fromkeys(keys))


def _sources(graphs: object, folder: str) -> tuple[list[str], dict[str, Graph]]:
    """What the program is to read for each graph, and those that are written to `folder` for it."""
    if isinstance(graphs, Mapping):
        pairs = list(graphs.items())
    else:
        pairs = [(None, one) for one in (graphs if isinstance(graphs, (list, tuple)) else [graphs])]
    sources, written = [], {}
    for place, (name, data) in enumerate(pairs, 1):
        if name is None and isinstance(data, (str, os.PathLike)):
            sources.append(os.fspath(data))
            continue
        graph = as_graph(data)
        name = str(name or graph._name)
        path = write_graph(graph, folder, f"{name} {place}" if name in written else name)
        sources.append(str(path))
        written[path.name] = graph
    return sources, written


def run(
    suites: Path | Iterable[Path] = "all",
    *,
    add: Methods = (),
    graphs: object = None,
    labels: str | None = None,
    out: Path = "results",
    quick: bool = False,
    resume: bool = False,
    exact: bool = False,
    figures: str | Iterable[str] | None = None,
    runs: int | None = None,
    precision: float | None = None,
    lists: int | None = None,
    prefixes: str | bool = "auto",
    seed: int | None = None,
    memory: int | None = None,
    threads: int | None = None,
    data_dir: Path | None = None,
    progress: bool = False,
    **style: Unpack[Style],
) -> pd.DataFrame:
    """Runs suites as `spreadbench run` does, writes their figures and out/index.html, and returns the claims' verdicts.

    suites: names of built-in ones, files, or "all".
    add: your own functions, as in compare, to put into every figure, or wherever a suite names them. An exception
        in one ends the run.
    graphs: a list of graphs to use in place of the suites' own, or a dict from names to them.
    labels: what your functions see of a graph that the program reads: "own" for its own labels, or "numbers" for 0 to
        n - 1. By default they see the numbers, with a warning where those differ.
    out: the folder of the results.
    quick: make a shorter and rougher run.
    resume: keep the figures that are already made with these settings.
    exact: use no pivots, however long that takes.
    figures: make only those of these names.
    runs, precision, seed, memory, threads: as in Settings, whatever the suites say.
    lists, prefixes: as in compare.
    data_dir: where the datasets are.
    progress: pass the program's messages on to standard error.
    style: see Style.

    >>> def hubs(graph):
    ...     return graph.to_networkx().degree
    >>> _ = sb.run("nethept", graphs={"club": nx.karate_club_graph()}, add=[hubs], quick=True, out="results")
    >>> "hubs" in pathlib.Path("results/index.html").read_text()
    True
    """
    for key in style:
        if key not in Style.__annotations__:
            raise TypeError(
                f"unexpected keyword argument {key!r}{hint(key, {**run.__annotations__, **Style.__annotations__})}"
            )
    if labels not in (None, "own", "numbers"):
        raise ValueError(f"labels must be 'own' or 'numbers', not {labels!r}")
    names = [suites] if isinstance(suites, (str, os.PathLike)) else list(suites)
    operands = [os.fsdecode(encoded("a suite", name)) for name in names if name != "all"]
    own = [_added(name, function, operands) for name, function in named(add or ()).items()]
    switches = {"all": "all" in names, "quick": bool(quick), "resume": bool(resume), "exact": bool(exact)}
    sampling = {
        "runs": runs,
        "precision": precision,
        "lists": lists,
        "seed": seed,
        "memory": memory,
        "threads": threads,
    }
    rule = ("auto", "yes", "no")[prefix_rule(prefixes)]
    with tempfile.TemporaryDirectory() as folder:
        sources, written = (None, {}) if graphs is None else _sources(graphs, folder)
        places = {"out": out, "data_dir": data_dir, "figures": figures, "graphs": sources}
        places["rename"] = with_titles(style.pop("rename", None), written)
        words = as_options({**switches, **sampling, **places, **style, "prefixes": rule})
        heeded = [word.partition("=")[0] for word in words if word != "--prefixes=auto"]
        verdicts = run_program(["run", *words], operands, Server(own, written, labels), progress, heeded).table
    text = verdicts or b"suite,claim,verdict,won,close,lost\n"
    return pd.read_csv(io.BytesIO(text), dtype={"suite": str, "claim": str}, keep_default_na=False)
