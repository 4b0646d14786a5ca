import itertools
import os
import resource
import signal
import subprocess
import unittest

from harness import BUILD, GRAPH, STRIDE, SUITE, Case

NO_GNUPLOT = {"PATH": ""}


class Faults(Case):
    def files_in(self, folder):
        return {path.name: path.read_bytes() for path in (self.folder / folder).glob("mine/[!.]*")}

    def test_each_allocation_can_fail(self):
        self.write("graph", "from,to\na,b\nb,c\n")
        self.write("seeds", "a\n")
        self.write(
            "mine.ini",
            "[figure one]\ngraphs = graph\nmethods = degree\nk = 1\nruns = 2\n"
            "[claim c]\nfigure = one\nrule = degree > gdd\n",
        )
        for words in (
            ["spread", "graph", "--seeds", "seeds", "--runs", "2", "--format", "json"],
            ["select", "graph", "--method", "gdd"],
            ["run", "mine.ini"],
        ):
            for number in itertools.count(1, STRIDE):
                done = self.call(
                    BUILD / "bench-failing",
                    *words,
                    "--threads",
                    "1",
                    code=None,
                    env={"FAIL_ALLOCATION": str(number), **NO_GNUPLOT},
                )
                if "(an allocation failed)" not in done.stderr:
                    break
                self.assertEqual(
                    (done.returncode, done.stderr.endswith("out of memory\n")),
                    (3, True),
                    f"{words} {number} {done.stderr}",
                )
            self.assertEqual(done.returncode, 0)
            self.assertGreater(number, 20)

    @unittest.skipUnless(os.path.exists("/dev/full"), "this system has no device that is always full")
    def test_a_full_standard_output(self):
        with open("/dev/full", "wb") as full:
            self.refuses("No space left", "stats", GRAPH, code=3, stdout=full)

    def test_a_full_disk(self):
        self.bench("run", self.write("mine.ini", SUITE), "--out", "whole")
        whole = self.files_in("whole")
        for limit in (1024, 12000):  # LLVM's OpenMP needs a file of 1024 bytes to start
            done = self.bench(
                "run",
                "mine.ini",
                "--out",
                limit,
                code=3,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
            )
            self.assertRegex(done.stderr, "cannot write|could not draw")
            self.assertLessEqual(self.files_in(str(limit)).items(), whole.items())

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.bench("stats", GRAPH, code=3, stdout=writer)
        os.close(writer)

    def test_a_missing_gnuplot(self):
        self.assertIn(
            "gnuplot is not installed", self.bench("run", self.write("mine.ini", SUITE), env=NO_GNUPLOT).stderr
        )
        self.assertEqual(sorted(self.files_in("results")), ["first.csv", "first.gp", "second.csv", "second.gp"])
        self.assertEqual(self.bench("run", "mine.ini", "--resume").stderr.count(" kept"), 2)
        self.assertIn("first.svg", self.files_in("results"))

    def test_resume_after_a_kill(self):
        self.write("mine.ini", SUITE + "runs = 100000\n")
        self.bench("run", "mine.ini", "--out", "whole", env=NO_GNUPLOT)
        for ending in (signal.SIGKILL, signal.SIGINT):
            words = ["run", "mine.ini", "--out", ending.name]
            with subprocess.Popen(
                [BUILD / "bench", *words],
                cwd=self.folder,
                env=self.environment,
                stderr=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as child:
                next(line for line in child.stderr if b"mine/first" in line)
                child.send_signal(ending)
            self.assertEqual(child.returncode, -ending)
            self.assertIn("mine/first kept", self.bench(*words, "--resume", env=NO_GNUPLOT).stderr)
            self.assertEqual(self.files_in(ending.name), self.files_in("whole"))

    def test_resume_redoes_what_changed(self):
        def kept(*more):
            return self.bench("run", "mine.ini", "--resume", *more, env=NO_GNUPLOT).stderr.count(" kept")

        text = SUITE.replace(GRAPH, self.write("graph", "".join(f"{v} {v + 1}\n" for v in range(9))))
        self.write("mine.ini", text)
        self.assertEqual((kept(), kept("--threads", "1")), (0, 2))
        self.write("mine.ini", text + "runs = 7\n")
        self.assertEqual(kept(), 1)
        self.write("results/mine/.first.json", self.read("results/mine/.first.json")[:99])
        self.assertEqual(kept(), 1)
        self.write("graph", self.read("graph").replace("8 9", "7 9"))
        self.assertEqual((kept(), kept("--seed", "2")), (0, 0))
