"""--with and --with-scores."""
import json
import os
import resource
import shlex
import signal
import subprocess
import sys
import time

from harness import BUILD, GRAPH, ROOT, STRIDE, SUITE, Case, rows_of, ways_to_give_cores

SEEDS = "mine=" + shlex.join([sys.executable, "-S", str(ROOT / "examples/own_seeds.py")])
SCORES = "scored=" + shlex.join(["awk", "-f", str(ROOT / "examples/own_scores.awk")])


class OwnMethod(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "tmp").mkdir()
        self.environment["TMPDIR"] = str(self.folder / "tmp")

    def script(self, text, name="mine"):
        return f"{name}=sh {self.write(name + '.sh', text)}"

    def expect_gone(self, pid_file):
        for _ in range(500):
            if self.call("ps", "-o", "stat=", "-p", self.read(pid_file).strip(), code=None).stdout.strip()[:1] in "Z":
                return
            time.sleep(0.01)
        self.fail("the program is still running")

    def test_a_copy_of_degree_scores_as_degree(self):
        for options in (
            ["-k", "1:9"],
            ["--directed", "-p", "wc"],
            ["--model", "sir-limited", "--lambda", 1, "--curve"],
        ):
            words = "compare", GRAPH, "--methods", "degree", "--with", SEEDS, "--with-scores", SCORES, "--runs", 300
            found = {}
            for row in self.rows(*words, *options):
                found.setdefault((row["method"], row["time_of"]), []).append((row["mean"], row["stderr"]))
            self.assertEqual(found["mine", "process"], found["degree", "selection"])
            self.assertEqual(found["scored", "process"], found["degree", "selection"])
        rows = self.rows("rank", GRAPH, "--methods", "degree", "--with-scores", SCORES, "--with", SEEDS, "--runs", 50)
        self.assertEqual(rows[0]["tau_b"], rows[1]["tau_b"])
        self.assertEqual([row["ranked_by"] for row in rows], ["score", "score", "order"])
        self.assertEqual(os.listdir(self.folder / "tmp"), [])

    def test_it_is_told_the_problem_once_for_each_setting(self):
        told = "echo $2 $SB_NODES $SB_DIRECTED $SB_MODEL $SB_P $SB_SEED >> log; seq 0 $2"
        self.bench("run", self.write("mine.ini", SUITE), "--seed", 7, "--with", self.script(told))
        self.assertEqual(self.read("log"), "".join(f"{k} 300 0 ic 0.1 7\n" for k in (5, 1, 3)) + "5 300 0 ic 0.05 7\n")
        self.write("g.txt", "b a 0.5\nb c 0.25\n")
        copy = self.script('cat "$1" "$SB_PROBABILITIES" > copy; printf "2.0\\r\\n"')
        self.assertEqual(
            self.rows("compare", "g.txt", "--directed", "-p", "file", "-k", 1, "--with", copy)[0]["mean"], "1"
        )
        self.assertEqual(self.read("copy"), "1 0\n1 2\n1 0 0.5\n1 2 0.25\n")

    def test_a_failure_loses_only_its_own_results(self):
        for text, message in {
            "echo oh no >&2; exit 4": "exited with code 4. Its last words:\n    oh no",
            "seq 0 9; kill -SEGV $$": "signal 11",
            "sleep 600 & echo $! > pid; wait": "timed out after 1 s",
            "echo 1; echo 2; echo 1": "'1' on line 3, which repeats a node",
            "echo 1": "too few nodes: 1 where k is 3",
            "seq 298 300": "the nodes are 0 to 299",
            "echo Loading": "'Loading' on line 1",
            "yes 1": "far more",
        }.items():
            timeout = 1 if "sleep" in text else 600
            done = self.bench(
                "compare",
                GRAPH,
                "--methods",
                "degree",
                "-k",
                3,
                "--with",
                self.script(text),
                "--with",
                self.script("seq 0 2", "good"),
                "--timeout",
                timeout,
            )
            self.assertIn(message, done.stderr)
            self.assertEqual([row["method"] for row in rows_of(done.stdout)], ["degree", "good"])
        self.expect_gone("pid")
        for text, message in {"echo 0 1": "too few scores", "echo 0 nan": "finite score"}.items():
            self.refuses(message, "rank", GRAPH, "--with-scores", self.script(text), code=1)

    def test_a_suite_keeps_its_other_panels_and_lists_the_loss(self):
        picky = self.script('[ "$SB_P" = 0.1 ] || { echo "<no>" >&2; exit 1; }; seq 0 $2')
        self.bench("run", self.write("mine.ini", SUITE), "--with", picky)
        self.assertEqual([row["p"] for row in rows_of(self.read("results/mine/second.csv")) if row["added"]], ["0.1"])
        self.assertIn("&lt;no&gt;", self.read("results/index.html"))
        self.assertIn("mine is left out", json.loads(self.read("results/run.json"))["skipped"][0])

    def test_one_that_always_hangs_is_given_up(self):
        self.write("mine.ini", SUITE.replace("p = 0.05, 0.1", "p = 0.01:0.09:0.01"))
        told = self.bench("run", "mine.ini", "--with", self.script("sleep 600"), "--timeout", 0.05).stderr
        self.assertEqual((told.count("timed out after"), told.count("left out of the rest")), (3, 1))

    def test_claims_ignore_it_and_a_suite_cannot_name_a_program(self):
        claim = "[claim wins]\nfigure = first\nrule = degree > others\n"
        self.write("mine.ini", SUITE.replace("voterank, ", "") + claim)
        self.assertEqual(self.rows("run", "mine.ini", "--with", SEEDS), self.rows("run", "mine.ini"))
        self.refuses("unknown key 'with'", "run", self.write("other.ini", SUITE + "with = a=touch ran\n"))

    def test_the_papers_claims_are_judged_without_it(self):
        (self.folder / "data").mkdir()
        self.write("data/ca-GrQc.txt.gz", "".join(f"{v} {v * v % 97}\n{v} {v // 2}\n" for v in range(1, 200)))
        for out, more in (("plain", []), ("added", ["--with", SEEDS])):
            self.bench("run", "idd", "--quick", "--figures", "linear-threshold", "--out", out, *more)
        self.assertIn("mine", self.read("added/idd/linear-threshold.csv"))
        self.assertIn("the spread of idd1", self.read("added/claims.csv"))
        self.assertEqual(self.read("added/claims.csv"), self.read("plain/claims.csv"))

    def test_resume_notices_a_new_version_even_in_another_file(self):
        self.write("mine.ini", SUITE)

        def kept(main, helper):
            self.write("helper", helper)
            return self.bench("run", "mine.ini", "--resume", "--with", self.script(main)).stderr.count(" kept")

        versions = [(". ./helper", "seq 0 9"), (". ./helper", "seq 0 9"), (". ./helper", "seq 1 9")]
        self.assertEqual([kept(*version) for version in versions + [("true; . ./helper", "seq 1 9")]], [0, 2, 0, 0])

    def test_it_is_in_the_leaderboard(self):
        self.bench("compare", GRAPH, "--methods", "gdd", "--with", SEEDS, "--out", "out")
        self.assertIn("<td>mine\u00a0§\u00a0‡</td>", self.read("out/index.html"))
        self.assertIn("whole process", self.read("out/compare/seconds.svg"))

    def test_no_signal_leaves_anything_behind(self):
        words = [BUILD / "bench", "compare", GRAPH, "--with", self.script("sleep 600 & echo $! > p; mv p pid; wait")]
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT, signal.SIGUSR1, signal.SIGUSR2, signal.SIGXCPU):

            def heed():
                signal.signal(number, signal.SIG_DFL)  # A shell ignores some for a job in the background.
                resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

            quiet = {"stderr": subprocess.DEVNULL}
            with subprocess.Popen(words, cwd=self.folder, env=self.environment, preexec_fn=heed, **quiet) as runner:
                while not (self.folder / "pid").exists() and runner.poll() is None:
                    time.sleep(0.01)
                runner.send_signal(number)
            self.assertEqual(runner.returncode, -number)
            self.expect_gone("pid")
            self.assertEqual(os.listdir(self.folder / "tmp"), [])
            (self.folder / "pid").unlink()

    def test_nor_does_one_that_comes_as_the_program_starts(self):
        # On one core, the new program often runs before the runner has learnt its number.
        mine = self.script("echo $$ > pid; kill $PPID; exec sleep 20")
        _, one_core = list(ways_to_give_cores())[3]
        for _ in range(40 // STRIDE):
            self.bench("compare", GRAPH, "--with", mine, code=-signal.SIGTERM, **one_core)
            self.expect_gone("pid")

    def test_it_gets_the_cores_that_we_were_given(self):
        self.write("mine.py", "import os; print(sorted(os.sched_getaffinity(0)), file=open('cores', 'w')); print(0)")
        for cores, options in ways_to_give_cores():
            self.bench("compare", GRAPH, "-k", 1, "--with", f"mine={sys.executable} mine.py", **options)
            self.assertEqual(self.read("cores"), f"{cores}\n")

    def test_slips_are_refused_and_there_is_no_shell(self):
        self.write("mine.py", "")
        for text, message in {
            "python3 mine.py": "a name and a command",
            "degree=true": "built-in",
            "a,b=true": "cannot be a method's name",
            "a=": "empty",
            "a=sh 'b": "not closed",
            "a=no-such-program": "no program 'no-such-program'",
            "a=mine.py": "interpreter",
        }.items():
            self.refuses(message, "compare", GRAPH, "--with", text)
        words = self.script('printf "%s|" "$1" "$2" "$3" "$4" > words; echo 0') + r""" 'a b' "c\"d" e\ f $HOME;x"""
        self.bench("compare", GRAPH, "-k", 1, "--with", words)
        self.assertEqual(self.read("words"), 'a b|c"d|e f|$HOME;x|')
