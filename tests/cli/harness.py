"""Runs the built program as a user would, in a folder of its own that holds no datasets."""
import csv
import io
import os
import pathlib
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("BUILD", ROOT / "build")).resolve()
SANITIZED = "SB_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
# The longest tests take only every so many of their cases; see tests/support/cases.h.
STRIDE = int(os.environ.get("TEST_STRIDE", 1))
lengthy = unittest.skipIf(STRIDE > 1, "TEST_STRIDE leaves out long runs of what other tests cover")
GRAPH = "powerlaw:n=300:m=3"

SUITE = """[suite]
version = 1
graphs = powerlaw:n=300:m=3
methods = degree, voterank, random
p = 0.1
runs = 300

[figure first]
k = 1:5

[figure second]
x = p
p = 0.05, 0.1
k = 5
"""


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def without_times(rows):
    return [{key: value for key, value in row.items() if "seconds" not in key} for row in rows]


def ways_to_give_cores():
    """Yields cores, and the options of Case.call that give them as a scheduler would."""
    if not hasattr(os, "sched_getaffinity"):
        raise unittest.SkipTest("this system binds no threads")
    ours = sorted(os.sched_getaffinity(0))
    for cores in (ours, ours[-1:]):
        for binding in ({}, {"OMP_PROC_BIND": "true"}, {"OMP_PROC_BIND": "spread", "OMP_PLACES": "cores"}):
            yield cores, {"env": binding, "preexec_fn": lambda: os.sched_setaffinity(0, cores)}


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        # With an empty mirror, no slip in a test can reach a publisher.
        self.environment = dict(
            os.environ, DATA_DIR=str(self.folder / "data"), DATA_MIRROR=str(self.folder / "no-mirror")
        )
        for name in ("MAKEFLAGS", "MAKELEVEL", "DATASETS"):
            self.environment.pop(name, None)

    def write(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def call(self, *words, code=0, env=None, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [str(word) for word in words],
            cwd=self.folder,
            env={**self.environment, **(env or {})},
            stderr=subprocess.PIPE,
            timeout=600,
            **options,
        )
        done.stdout, done.stderr = (done.stdout or b"").decode(), done.stderr.decode(errors="replace")
        if code is not None:
            self.assertEqual(done.returncode, code, f"{words}\n{done.stderr}")
        return done

    def bench(self, *words, **options):
        return self.call(BUILD / "bench", *words, **options)

    def rows(self, *words, **options):
        return rows_of(self.bench(*words, **options).stdout)

    def refuses(self, message, *words, code=2, **options):
        done = self.bench(*words, code=code, **options)
        self.assertIn(message, done.stderr)
        self.assertEqual(done.stdout, "")
