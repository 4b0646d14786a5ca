"""What users made with each release still works. See tests/promises."""
import json
import math
import shutil
import sys

from harness import BUILD, ROOT, SANITIZED, Case, rows_of

PROMISES = ROOT / "tests/promises"
# These columns do not depend on random draws or on the clock.
EXACT = {"graph", "method", "panel", "k", "p", "alpha", "theta", "runs", "value", "printed", "verdict", "monotonicity",
         "target", "removed_percent", "largest_fraction", "nodes", "edges"}

RESULTS = {"mean", "tau_a", "largest_fraction", "value", "verdict"}


class Stored:
    """The tests of one release's files."""

    def setUp(self):
        super().setUp()
        shutil.copytree(PROMISES / self.release, self.folder, dirs_exist_ok=True)
        self.stored = {path.name: rows_of(path.read_text()) for path in self.folder.glob("results/**/*.csv")}
        self.stored_run = json.loads(self.read("results/run.json"))

    def expect_stored_results(self, out):
        self.assertGreaterEqual(len(self.stored), 4)
        for name, old_rows in self.stored.items():
            new_rows = rows_of(next(self.folder.glob(f"{out}/**/{name}")).read_text())
            self.assertEqual(len(new_rows), len(old_rows))
            for old, new in zip(old_rows, new_rows):
                self.assertTrue(RESULTS & set(old), f"no result of {name} is compared")
                self.assertLessEqual(set(old), set(new))
                for column in EXACT & set(old):
                    self.assertEqual(new[column], old[column])
                for value, error in (("mean", "stderr"), ("tau_a", "tau_stderr")):
                    if old.get(value) and old.get(error):
                        margin = 4 * math.hypot(float(old[error]), float(new[error]))
                        self.assertAlmostEqual(float(new[value]), float(old[value]), delta=margin)
        self.assertLessEqual(set(self.stored_run), set(json.loads(self.read(f"{out}/run.json"))))

    def test_a_suite_gives_the_same_columns_and_means(self):
        self.assertNotIn("warning", self.bench("run", "suite.ini", "--out", "again").stderr)
        self.expect_stored_results("again")

    def test_results_are_redrawn_by_their_own_scripts(self):
        scripts = list(self.folder.glob("results/suite/*.gp"))
        self.assertEqual(len(scripts), 3)
        for script in scripts:
            self.call("sh", "-c", f"cd results/suite && gnuplot {script.name}")
            self.assertIn("</svg>", script.with_suffix(".svg").read_text())

    def test_results_can_be_resumed(self):
        told = self.bench("run", "suite.ini", "--resume").stderr
        if self.release not in self.bench("--version").stdout:
            self.assertEqual(told.count("is measured again"), 3)
        self.expect_stored_results("results")
        self.assertEqual(self.bench("run", "suite.ini", "--resume").stderr.count(" kept"), 3)

    def test_a_performance_baseline_is_read_whole(self):
        cases = ["load/edges", "spread/ic-low", "select/gdd"]
        self.write(
            "new.csv", self.bench("perf", "--quick", "--repetitions", "1", "--cases", "load/edges,select/gdd").stdout
        )
        verdicts = {row["case"]: row["verdict"] for row in self.rows("diff", "perf.csv", "new.csv", code=1)}
        self.assertEqual([verdicts[case] for case in cases], ["too few repetitions", "gone", "too few repetitions"])
        self.assertEqual([row["case"] for row in self.rows("trend", "perf.csv")], cases)


class Release100(Stored, Case):
    release = "1.0.0"


class Release110(Stored, Case):
    release = "1.1.0"


class Release120(Stored, Case):
    release = "1.2.0"


class Release130(Stored, Case):
    release = "1.3.0"


class Programs(Case):
    """Each runs with its own header, and with today's."""

    def run_program(self, release):
        shutil.copytree(PROMISES / release, self.folder, dirs_exist_ok=True)
        library = BUILD / "src"
        flags = ["-fsanitize=address,undefined"] if SANITIZED else []
        for header in (None, ROOT / "src/spreadbench.h"):
            if header:
                shutil.copy(header, self.folder)
            self.call(
                "cc",
                "-std=c11",
                "-Wall",
                "-Werror",
                *flags,
                "program.c",
                library / ("libspreadbench.1.dylib" if sys.platform == "darwin" else "libspreadbench.so.1"),
                f"-Wl,-rpath,{library}",
                "-o",
                "program",
            )
            self.assertEqual(self.call("./program").stdout, self.read("program.txt"))

    def test_of_1_0_0(self):
        self.run_program("1.0.0")

    def test_of_1_1_0(self):
        self.run_program("1.1.0")

    def test_of_1_2_0(self):
        self.run_program("1.2.0")

    def test_of_1_3_0(self):
        self.run_program("1.3.0")
