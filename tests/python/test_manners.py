"""Errors, interrupts, threads and forks."""
import concurrent.futures
import itertools
import json
import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings

import numpy as np
import pandas as pd
from harness import GRAPH, Case, ways_to_give_cores

import spreadbench as sb

ODD = [
    None,
    -1,
    0,
    2**32 + 1,
    2**64,
    1.5,
    float("nan"),
    float("inf"),
    "",
    "x",
    "a\0b",
    "\ud800",
    b"x",
    [],
    [None],
    [[]],
    {},
    {"a": None},
    object(),
    np.zeros((2, 2, 2)),
    np.array([[1, 2**40]]),
    np.zeros((0, 2)),
    pd.DataFrame(),
    [(1, 2, "x")],
    [(1, 2, [1, 2])],
    len,
]


def estimate(graph):
    return sb.spread(graph, [0, 1], p=0.2, runs=3000, threads=2)


class Manners(Case):
    def setUp(self):
        super().setUp()
        self.graph = sb.load(GRAPH)

    def test_errors_name_their_cause(self):
        graph = self.graph
        for kind, message, use in (
            (ValueError, "did you mean 'voterank'", lambda: sb.select(graph, "voternk")),
            (ValueError, "the graph has only 300 nodes", lambda: sb.select(graph, "degree", 2**32 + 1)),
            (ValueError, "no node 'x'", lambda: sb.spread(graph, ["x"])),
            (ValueError, "node 1 is repeated", lambda: sb.spread(graph, [1, 1])),
            (ValueError, "a probability from 0 to 1", lambda: sb.spread(graph, [1], p=float("nan"))),
            (ValueError, "weights=True", lambda: sb.spread(graph, [1], p="file")),
            (TypeError, "did you mean 'runs'", lambda: sb.spread(graph, [1], run=5)),
            (ValueError, "few gave too few", lambda: sb.compare(graph, {"few": lambda graph, k: [1]}, 2)),
            (ValueError, "mine: the node 1 has no score", lambda: sb.rank(graph, {"mine": {0: 1.0}})),
            (ValueError, "edge 1 has a missing value", lambda: sb.Graph(np.array([[1, 2], [3, np.nan]]))),
            (
                ValueError,
                "line 2",
                lambda: sb.load(self.folder / self.write("g.txt", "1 2 0.5\n2 3 7\n"), weights=True),
            ),
            (MemoryError, "raise memory", lambda: sb.select(graph, "opim", memory=100)),
            (FileNotFoundError, "absent.txt", lambda: sb.load(self.folder / "absent.txt")),
            (OSError, str(self.folder), lambda: sb.load(self.folder)),
        ):
            self.assertRaisesRegex(kind, message, use)

    def test_no_argument_crashes_it(self):
        graph = sb.load("grid:n=9")
        shared = [key for key in sb.Settings.__annotations__ if key not in ("runs", "progress")]
        uses = {
            sb.Graph: ({"data": [(1, 2)]}, ["directed", "weight", "columns", "lcc"]),
            sb.load: ({"source": "grid:n=9"}, ["format", "columns", "encoding", "weights"]),
            sb.select: ({"graph": graph, "method": "greedy:worlds=2", "k": 2}, shared),
            sb.spread: ({"graph": graph, "seeds": [1], "runs": 9}, shared),
            sb.compare: ({"graph": graph, "methods": "random", "k": 2, "runs": 9}, ["delta", "lists", "curve"]),
            sb.rank: ({"graph": graph, "methods": "degree", "runs": 2}, ["top", "p", "steps"]),
        }
        refused = 0
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for function, (usual, others) in uses.items():
                for key, value in ((key, value) for key in [*usual, *others] if key != "runs" for value in ODD):
                    with self.subTest(function=function.__name__, key=key, value=value):
                        try:
                            function(**{**usual, key: value})
                        except (ValueError, TypeError, OSError, MemoryError):
                            refused += 1
        self.assertGreater(refused, 1000)

    def expect_idle(self):
        """Work that is left running, and not cancelled, never lets the process rest."""
        for _ in range(100):
            before = time.process_time()
            time.sleep(0.2)
            if time.process_time() - before < 0.002:
                return
        self.fail("the call still runs")

    def test_ctrl_c_stops_endless_calls_while_other_threads_run(self):
        # A job in the background of a script starts with the signal ignored.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        for use in (
            lambda **more: sb.spread(self.graph, [0], p=0.3, runs=10**12, **more),
            lambda **more: sb.influence(self.graph, model="lt", runs=10**12, **more),
        ):
            started = threading.Event()
            threading.Thread(target=lambda: started.wait() and os.kill(os.getpid(), signal.SIGINT)).start()
            self.assertRaises(KeyboardInterrupt, use, progress=lambda step, done: started.set())
            self.expect_idle()
        self.assertEqual(estimate(self.graph).runs, 3000)

    def test_progress_is_shown(self):
        steps = {}
        sb.compare(self.graph, ["gdd"], progress=steps.__setitem__)
        self.assertEqual(steps, {"gdd": 1, "cascades": 1})

    def test_threads_and_forks_get_the_same_numbers(self):
        expected = estimate(self.graph)
        with concurrent.futures.ThreadPoolExecutor(4) as threads:
            self.assertEqual(list(threads.map(estimate, [self.graph] * 8)), [expected] * 8)
        with multiprocessing.get_context("fork").Pool(2) as children:
            self.assertEqual(children.map_async(estimate, [self.graph] * 2).get(120), [expected] * 2)


class Cores(Case):
    def test_python_and_the_program_use_those_that_they_were_given(self):
        self.write("s.ini", "[figure one]\ngraphs = grid:n=9\nmethods = degree\nk = 1\nruns = 9\n")
        script = """import os, spreadbench as sb, spreadbench.__main__
sb.run("s.ini", out="python")
print(sorted(os.sched_getaffinity(0)), flush=True)
spreadbench.__main__.main()"""
        self.environment.pop("OMP_NUM_THREADS", None)
        for cores, options in itertools.islice(ways_to_give_cores(), 1, None, 3):
            done = self.call(sys.executable, "-c", script, "run", "s.ini", "--out", "command", **options)
            self.assertEqual(done.stdout.splitlines()[0], str(cores))
            for folder in ("python", "command"):
                self.assertEqual(json.loads(self.read(f"{folder}/run.json"))["threads"], len(cores))
