"""What needs more than the plain build. .ci/run runs these."""
import os
import re
import pathlib
import unittest

from harness import BUILD, GRAPH, ROOT, SUITE, Case, rows_of, without_times


@unittest.skipUnless("MPI_BUILD" in os.environ, "MPI_BUILD does not name a build with MPI")
class Ranks(Case):
    def mpirun(self, ranks, *words, program="bench", before=(), **options):
        allowed = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "OMP_WAIT_POLICY": "passive"}
        program = pathlib.Path(os.environ["MPI_BUILD"]).resolve() / program
        return self.call(
            "mpirun",
            "--oversubscribe",
            "--bind-to",
            "none",
            "--mca",
            "btl",
            "self,vader",
            "-n",
            ranks,
            *before,
            program,
            *words,
            env=allowed,
            **options,
        )

    def test_give_the_numbers_of_the_plain_build(self):
        self.write("graph", "".join(f"{v} {v * v % 97} 0.{v % 7}\n" for v in range(99)))
        for words in (
            [GRAPH, "-p", "0.3", "-k", "1:4"],
            [GRAPH, "--model", "sir-limited", "--lambda", "2", "--curve", "--runs", "900"],
            ["graph", "--directed", "-p", "file", "--precision", "0.002"],
            [GRAPH, "--model", "lt", "--runs", "2"],
        ):
            words = ["compare", "--methods", "gdd,random", *words]
            expected = without_times(self.rows(*words))
            for ranks in (1, 2, 3):
                self.assertEqual(without_times(rows_of(self.mpirun(ranks, *words).stdout)), expected)

    def test_write_once(self):
        self.assertEqual(self.mpirun(3, "run", self.write("mine.ini", SUITE)).stderr.count("The report is"), 1)
        self.bench("run", "mine.ini", "--out", "plain")
        self.assertEqual(self.read("results/mine/second.csv"), self.read("plain/mine/second.csv"))

    def test_end_with_one_message(self):
        self.assertEqual(self.mpirun(3, "stats", "absent.txt", code=2).stderr.count("cannot open it"), 1)
        for number in (2, 15):
            on_last_rank = ["sh", "-c", f'FAIL_ALLOCATION=$((OMPI_COMM_WORLD_RANK / 2 * {number})) exec "$@"', "sh"]
            done = self.mpirun(
                3, "compare", GRAPH, "--methods", "gdd", program="bench-failing", before=on_last_rank, code=3
            )
            self.assertEqual((done.stderr.count("out of memory"), done.stdout), (1, ""))


class Installation(Case):
    def test_of_the_tool_and_the_library(self):
        prefix = self.folder / "prefix"
        self.call("cmake", "--install", BUILD, "--prefix", prefix)
        self.call(prefix / "bin/spreadbench", "run", self.write("mine.ini", SUITE))
        self.assertIn("spreadbench data", self.call(prefix / "bin/spreadbench", "stats", "pgp", code=2).stderr)
        self.assertIn(r"\-\-certify", self.read("prefix/share/man/man1/spreadbench.1"))
        completion = f"source {prefix}/share/bash-completion/completions/spreadbench; "
        completion += f"COMP_WORDS=({prefix}/bin/spreadbench select --method idd)"
        self.assertEqual(
            self.call("bash", "-c", completion + "; COMP_CWORD=3; _spreadbench; echo ${COMPREPLY[*]}").stdout,
            "idd1 idd2\n",
        )

        library = next(prefix.rglob("libspreadbench.so"))
        names = [line.split()[-1] for line in self.call("nm", "-D", "--defined-only", library).stdout.splitlines()]
        header = self.read("prefix/include/spreadbench.h")
        self.assertEqual([name for name in names if not name.startswith("sb_") or name + "(" not in header], [])
        self.assertEqual(len(names), header.count("\nSB_API"))

        found = {"PKG_CONFIG_PATH": str(library.parent / "pkgconfig"), "LD_LIBRARY_PATH": str(library.parent)}
        flags = self.call("pkg-config", "--cflags", "--libs", "spreadbench", env=found).stdout.split()
        self.call("cc", ROOT / "examples/own_method.c", "-o", "own_method", *flags)
        self.call("cmake", "-S", ROOT / "examples", "-B", "example", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "example")
        for program in ("./own_method", "example/own_method"):
            means = {
                row["method"]: float(row["mean"])
                for row in rows_of(self.call(program, env=found).stdout)
                if row["k"] == "50"
            }
            self.assertGreater(means["fresh-neighbours"], 2 * means["random"])

        told = self.call("example/certificate", env=found).stdout
        self.assertGreater(float(re.search(r"greedy infects .* at least ([\d.]+)", told)[1]), 0.6)
        curve = [float(size) for size in re.findall(r"step \d: (.*)", told)]
        self.assertEqual((len(curve), curve[0], curve), (5, 10, sorted(set(curve))))
        self.assertIn("was cancelled", told)


class Gate(Case):
    """Stand-ins replay fixed times through the real gate, so that no clock is involved."""

    def check(self, new_seconds, code):
        for side, seconds in (("old", "1"), ("new", new_seconds)):
            self.write(
                side,
                f"""#!/bin/bash
[ "$1" = perf ] || exec '{BUILD}/bench' "$@"
'{BUILD}/bench' "$@" | awk -F, -v OFS=, "NR > 1 {{ \\$4 = {seconds} + $((RANDOM % 100)) / 1e4 }} 1"
""",
            )
            (self.folder / side).chmod(0o755)
        stand_ins = {
            "PERF_OLD": str(self.folder / "old"),
            "PERF_NEW": str(self.folder / "new"),
            "PERF_CASES": "select/kshell-non",
            "PERF_ROUNDS": "9",
        }
        return self.call(ROOT / "scripts/perf-check", env=stand_ins, code=code)

    def test_passes_equal_times(self):
        self.assertNotIn("again", self.check("1", 0).stderr)

    def test_confirms_a_slowdown(self):
        self.assertIn("slower", self.check("1.3", 1).stdout)

    def test_clears_a_suspect_that_does_not_repeat(self):
        self.assertIn("Running again", self.check("$6", 0).stderr)  # the repetitions: 2 when screening, then 1
