"""Runs the program, which makes the figures. The caller's functions join in through --with, but run in this process."""
from __future__ import annotations

import dataclasses
import errno
import io
import json
import math
import os
import selectors
import shlex
import socket
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import IO, Any, Collection, Iterable, Mapping, NamedTuple, Sequence

import numpy as np
import pandas as pd

from . import _header as h
from ._contacts import steps_in
from ._graph import Graph, from_source
from ._library import FOLDER, PROGRAM, decoded, error_for, program_environment, warn
from ._own import Own, value_of
from ._problem import FACTS, Stated
from ._sources import Source, Times, labels_from

EXIT_BAD_INPUT = 2
PARAMETER = "SB_PARAM_"


def _origins(question: dict[str, str]) -> list[int]:
    return [int(word) for word in Path(question["SB_ORIGINS"]).read_text().split()]


def _facts_in(question: dict[str, str], labels: Sequence[Any]) -> dict[str, Any]:
    """The problem's facts, by label. The program has numbered the groups."""
    facts: dict[str, Any] = {}
    for name in (name for name in FACTS if f"SB_{name.upper()}" in question):
        rows = [line.split() for line in Path(question[f"SB_{name.upper()}"]).read_text().splitlines()]
        if name in ("candidates", "sources"):
            facts[name] = [labels[int(row[0])] for row in rows]
        else:
            facts[name] = {labels[int(node)]: (int if name == "groups" else float)(value) for node, value in rows}
    return facts


def _contents(graph: Graph) -> list[Any]:
    return [graph._arrays()[0], steps_in(graph._handle.pointer, False)[0]]


def _source_in(question: dict[str, str], text: bytes) -> Source:
    rows = pd.read_csv(io.BytesIO(text), sep=" ", header=None).to_numpy() if text else np.empty((0, 2))
    direction = h.DIRECTED if question["SB_DIRECTED"] == "1" else h.UNDIRECTED
    labels = np.arange(int(question["SB_NODES"]), dtype=np.int64)
    source = Source(labels, rows[:, :2], rows[:, -1] if "SB_PROBABILITIES" in question and text else None, direction)
    if "SB_CONTACTS" in question:
        source.times = Times(rows[:, 2] - 1.0, None, 1, int(question["SB_CONTACT_STEPS"]))
    return source


class Server:
    """Answers the questions that _relay.py passes on. `graphs` are the caller's, by the names of their files."""

    def __init__(
        self,
        methods: Iterable[Own],
        graphs: Mapping[str, Graph],
        labels: str | None = None,
        problems: Mapping[str, Stated] | None = None,
    ) -> None:
        self._methods, self._graphs, self._labels, self._problems = list(methods), graphs, labels, problems or {}
        self._variants: dict[object, Own] = {}
        self._last: tuple[object, Graph] | None = None  # whole, even while an adaptive method is asked about its parts

    def options(self, socket_number: int) -> list[str]:
        """Those that add the methods to the program."""
        relay = [sys.executable, "-I", "-S", str(FOLDER / "_relay.py"), str(socket_number)]
        return [
            f"--with{'-scores' * self._gives_scores(own)}={own.name}={shlex.join(relay + [str(place)])}"
            for place, own in enumerate(self._methods)
        ]

    def _gives_scores(self, own: Own) -> bool:
        if own.is_function:
            return not own.takes_k
        if any(problem.of_edges or problem.struct.limit == h.WHOLE_LISTS for problem in self._problems.values()):
            return False
        return all(own.ask(graph, 1, {})[0].scores is not None for graph in self._graphs.values())

    def _with_labels(self, question: dict[str, str], numbered: Graph) -> Graph:
        """The caller's own graph if that is the one, even after a suite has trimmed it; or else as `labels` says."""
        own = self._graphs.get(question["SB_GRAPH"])
        for trim in ({}, {"lcc": True}, {"drop_isolated": True}) if own is not None else ():
            graph = (Graph(own, **trim) if trim else own).past  # type: ignore[arg-type, union-attr]
            same_size = (len(graph), graph.directed, graph.steps) == (len(numbered), numbered.directed, numbered.steps)
            if same_size and all(map(np.array_equal, _contents(graph), _contents(numbered))):
                return graph
        labels = labels_from(Path(question["SB_LABELS"]).read_bytes().split(b"\n")[:-1])
        if own is not None:
            labels = tuple(own.labels[number - 1] for number in labels)
        if self._labels is None and labels != numbered.labels:
            warn(
                f"your function sees the nodes of {question['SB_GRAPH']} numbered from 0, which are not their labels; "
                "give labels='own' for those, or labels='numbers' to keep it so"
            )
        if self._labels == "own":
            numbered = from_source(dataclasses.replace(numbered._source(), labels=list(labels)))
        numbered._name = question["SB_GRAPH"]
        return numbered

    def _graph_of(self, question: dict[str, str]) -> Graph:
        text = Path(question.get("SB_CONTACTS", question.get("SB_PROBABILITIES", question["edges"]))).read_bytes()
        key = text, Path(question["SB_LABELS"]).read_bytes(), question["SB_GRAPH"], question["SB_DIRECTED"]
        if not self._last or self._last[0] != key:
            source = _source_in(question, text)
            if self._last and "SB_ORIGINS" in question:
                return self._last[1]._part(_origins(question), source.ends, source.weights)
            self._last = key, self._with_labels(question, from_source(source))
        return self._last[1]

    def answer(self, question: dict[str, str]) -> bytes:
        """What the relay is to print, and then an empty line."""
        added, graph = self._methods[int(question["method"])], self._graph_of(question)
        keywords = {
            key[len(PARAMETER) :]: value_of(text) for key, text in question.items() if key.startswith(PARAMETER)
        }
        own = self._variants.setdefault((added.name, repr(keywords)), Own(added.name, added.method, keywords))
        texts = {name: question[f"SB_{name.upper()}"] for name in ("model", "p", "q", "theta", "steps", "seed")}
        facts: dict[str, Any] = {name: value_of(text) if text else None for name, text in texts.items()}
        facts.update({name: float(texts[name]) for name in ("p", "q", "theta") if isinstance(facts[name], int)})
        gives_scores = self._gives_scores(added)
        whole = self._last[1].labels if self._last else ()
        labels = [whole[node] for node in _origins(question)] if "SB_ORIGINS" in question else graph.labels
        problem = self._problems.get(question["SB_GRAPH"])
        facts.update(problem.by_label if problem else _facts_in(question, labels))
        edges = question.get("SB_BLOCK") == "edges" and not gives_scores
        facts.update(budget=float(question.get("SB_BUDGET", 0)) or None, edges=edges, whole="SB_MAY_STOP" in question)
        k = len(graph) if gives_scores else int(question["k"])
        may_stop = bool({"SB_TARGET", "SB_MAY_STOP"} & question.keys()) and not gives_scores
        found, seconds = own.ask(graph, k, facts, may_stop)
        if gives_scores:
            scores = found.as_scores()
            if "SB_ORIGINS" in question:
                scores = scores[graph._nodes(labels)]
            lines = [f"{node} {score!r}\n" for node, score in enumerate(scores.tolist())]
        elif edges:
            lines = ["%d %d\n" % graph._ends(edge) for edge in found.order]
        else:
            lines = [f"{node}\n" for node in found.seeds(len(graph))]
        return "".join([f"# seconds {0 if math.isnan(seconds) else seconds!r}\n", *lines, "\n"]).encode()


def _attend(messages: IO[bytes], line: socket.socket, server: Server, progress: bool) -> None:
    """Serves the program until it closes its standard error."""
    with selectors.DefaultSelector() as selector, line.makefile() as questions:
        selector.register(messages, selectors.EVENT_READ)
        selector.register(line, selectors.EVENT_READ)
        while True:
            if all(key.fileobj is line for key, _ in selector.select()):
                line.sendall(server.answer(json.loads(questions.readline())))
                continue
            piece = os.read(messages.fileno(), 1 << 16)
            if not piece:
                return
            if progress:
                print(decoded(piece), end="", file=sys.stderr, flush=True)


class Printed(NamedTuple):
    """What the program has printed, as CSV, and each method's note."""

    table: bytes
    notes: dict[str, str]


def _heed_records(records: bytes, code: int, heeded: Collection[str]) -> dict[str, str]:
    """A record is a kind, a subject and a message, as bench/support/fail.c writes it. Returns the notes."""
    fields = [decoded(field) for field in records.split(b"\0")]
    notes = {}
    for kind, subject, message in zip(fields[::3], fields[1::3], fields[2::3]):
        if kind == "error":
            cause = int(subject)
            status = h.NO_MEMORY if cause == errno.ENOMEM else h.BAD_INPUT if code == EXIT_BAD_INPUT else h.IO_ERROR
            raise error_for(status, cause, message)
        if kind.endswith("note"):
            notes[subject] = message
        if kind == "unused" and subject in heeded:
            warn(message)
        if kind.startswith("doubt"):
            warn(f"{subject}: {message}" if subject else message)
    if code:
        raise OSError(f"the program ended with the code {code}; progress=True shows what it says")
    return notes


def run_program(
    words: Sequence[str], operands: Sequence[str], server: Server, progress: bool, heeded: Collection[str] = ()
) -> Printed:
    """Its failure is raised, and its doubts become warnings. Of the options that it left unused, only `heeded` do."""
    ours, theirs = socket.socketpair()
    with ours, theirs, tempfile.TemporaryFile() as table, tempfile.NamedTemporaryFile() as records:
        with subprocess.Popen(
            [str(PROGRAM), *words, "--format=csv", "--timeout=0", *server.options(theirs.fileno()), "--", *operands],
            stdin=subprocess.DEVNULL,
            stdout=table,
            stderr=subprocess.PIPE,
            pass_fds=[theirs.fileno()],
            env={**program_environment(), "SPREADBENCH_RECORDS": records.name},
        ) as program:
            assert program.stderr
            try:
                _attend(program.stderr, ours, server, progress)
            except BaseException:
                program.terminate()
                program.wait()
                raise
        notes = _heed_records(records.read(), program.returncode, heeded)
        table.seek(0)
        return Printed(table.read(), notes)
