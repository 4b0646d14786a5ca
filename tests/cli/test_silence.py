"""Nothing is wrong, or ignored, in silence."""
import shutil
import sys

from harness import GRAPH, ROOT, Case, lengthy, rows_of


class Intervals(Case):
    def test_an_added_method_is_asked_for_every_list(self):
        self.write("mine.sh", 'echo $SB_SEED >> calls; [ "$(wc -l < calls)" -le 4 ] && echo 0 || echo 299\n')
        words = "compare", GRAPH, "--with", "mine=sh mine.sh", "-k", "1", "-p", "0.2", "--lists"
        (row,) = self.rows(*words, "8")
        self.assertEqual((len(set(self.read("calls").split())), row["lists"]), (8, "8"))
        self.assertGreater(float(row["stderr"]), 0.1 * float(row["mean"]))
        (row,) = self.rows(*words, "3")
        self.assertEqual((row["lists"], row["error_of"]), ("3", "method"))

    def spread(self, edges, *words):
        done = self.bench("spread", self.write("graph", edges), "--seeds", self.write("seed", "0"), *words)
        (row,) = rows_of(done.stdout)
        return float(row["mean"]), float(row["stderr"]), done.stderr

    def test_a_precision_allows_for_a_rare_die_out(self):
        for seed in range(1, 6):
            mean, error, _ = self.spread("0 1", "-p", "0.999", "--precision", "0.0001", "--seed", seed)
            self.assertAlmostEqual(mean, 1.999, delta=4 * error)

    def test_a_mean_of_zero_is_never_precise(self):
        model = "--model", "sis", "-p", "0.5", "--steps", "12", "--precision", "0.1"
        mean, error, told = self.spread("0 1", *model)
        self.assertAlmostEqual(mean, 0.5**12, delta=4 * error)
        self.assertNotIn("warning", told)
        mean, error, told = self.spread("0 1", *model, "--steps", "60", "--runs", "2000")
        self.assertTrue(mean == 0 < error and "still 0" in told, told)

    def test_rates(self):
        path = "0 1\n1 2\n"
        for words, exact in [("-p 1e-33 -q 1e-33", 1.75), ("-p 1 -q 0", 3), ("-p 1 -q 0 --steps 2.5", 2.63062)]:
            mean, error, _ = self.spread(path, "--model", "sir-continuous", *words.split())
            self.assertAlmostEqual(mean, exact, delta=4 * error)
        curve = self.rows("compare", "graph", "--methods=degree", "--model=sir-continuous", "--steps=1.5", "--curve")
        self.assertEqual([row["step"] for row in curve], ["0", "1", "1.5"])

    def test_lambda_sets_q_when_p_is_given(self):
        critical = self.rows("stats", GRAPH)[0]["critical"]
        words = "compare", GRAPH, "--methods", "degree", "--model", "sir"
        for a, b in [("-p 0.1 --lambda 0.25", "-p 0.1 -q 0.4"), ("-q critical", f"-q {critical}")]:
            means = [float(self.rows(*words, *one.split())[0]["mean"]) for one in (a, b)]
            self.assertAlmostEqual(*means, delta=0.01 * means[0])
        self.refuses("at most two", *words, "-p", "0.1", "-q", "0.5", "--lambda", "2")


class Settings(Case):
    def test_that_nothing_uses_are_warned_of(self):
        self.write("seeds", "1\n")
        for name, line in [
            ("-p", "spread --seeds seeds --model lt -p 0.3"),
            ("-p", "compare --methods greedy -k 2 --model threshold -p 0.3"),
            ("--delta", "compare --methods degree --delta 0.1"),
            ("--width", "compare --methods degree --width 3in"),
            ("--percent", "compare --methods degree --percent"),
            ("--percent", "rank --methods degree --runs 9 --percent --format latex"),
            ("--rename", "compare --methods degree --rename degree=D"),
            ("--lists", "compare --methods degree,random --lists 3"),
            ("--memory", "compare --methods degree --memory 1G"),
            ("--timeout", "compare --methods degree --timeout 3"),
            ("--model", "dismantle --methods degree --model lt"),
            ("--seed", "select --method degree --seed 2"),
            ("-p", "select --method gdd:p=0.2 -p 0.3"),
            (None, "compare --methods gdd --model lt -p 0.3 --seed 2 --steps 3 --threads 1 --isa portable"),
            (None, "compare --methods opim -k 2 --certify --delta 0.1 --memory 1G --lists 2"),
            (None, "compare --methods degree --width 3in --rename degree=D --format latex"),
            (None, "dismantle --methods greedy,random --model lt --lists 2 --seed 3"),
        ]:
            command, *words = line.split()
            warnings = [one for one in self.bench(command, GRAPH, *words).stderr.splitlines() if "warning" in one]
            self.assertEqual([one.split()[1] for one in warnings], [name] if name else [], line)

    def test_a_suites_key_that_its_figure_does_not_use_is_warned_of(self):
        self.write("a.ini", f"[suite]\ngraphs = {GRAPH}\nmethods = degree\n[figure f]\ntop = 5%\n")
        self.assertRegex(self.bench("run", "a.ini").stderr, "warning: .*top.* has no effect")

    def test_several_p_are_shown_even_where_only_methods_use_them(self):
        rows = self.rows("compare", GRAPH, "--methods", "gdd", "--model", "lt", "-p", "0.1,0.9")
        self.assertEqual([row["p"] for row in rows], ["0.1", "0.9"])
        self.bench("rank", GRAPH, "--methods", "degree", "-p", "0.1:0.5:0.1", "--runs", "20", "--out", "five")
        self.assertEqual(len({row["p"] for row in rows_of(self.read("five/rank/imprecision.csv"))}), 5)

    def test_a_method_that_cannot_serve_is_refused_before_any_work(self):
        for second, cause in [("imm\nmodel = threshold", "imm:model=lt"), ("seeds:file=absent", "absent")]:
            self.write("a.ini", f"[suite]\ngraphs = {GRAPH}\n[figure a]\nmethods = gdd\n[figure b]\nmethods = {second}")
            self.refuses(cause, "run", "a.ini")
            self.assertFalse((self.folder / "results").exists())
        told = self.bench("compare", GRAPH, "--methods", "imm:model=lt", "-k", "3", "--model", "threshold").stderr
        self.assertIn("selects under model lt", told)


class Others(Case):
    def test_an_added_method_shadows_a_newer_name_and_is_given_the_labels(self):
        self.write("mine.sh", 'grep -n -x cy "$SB_LABELS" | awk -F: \'{print $1 - 1}\'\n')
        done = self.bench("select", self.write("g", "ann bo\nbo cy\n"), "--with", "ris=sh mine.sh", "-k", "1")
        self.assertEqual(rows_of(done.stdout)[0]["node"], "cy")
        self.assertIn("means your program", done.stderr)

    def test_a_retired_case_is_no_regression(self):
        stored = (ROOT / "tests/promises/1.1.0/perf.csv").read_text()
        self.write("old.csv", stored.replace("spread/ic-low", "spread/frontier"))
        self.write("new.csv", "".join(line for line in stored.splitlines(True) if "spread/ic-low" not in line))
        self.assertIn("retired", [row["verdict"] for row in self.rows("diff", "old.csv", "new.csv")])

    def test_lfr_works_at_small_sizes_and_leaves_no_node_alone(self):
        for recipe in [f"n={n}" for n in (60, 100, 120, 150, 180, 250)] + ["n=2000:degree=3"]:
            words = "stats", "lfr:" + recipe
            self.assertEqual(self.rows(*words), self.rows(*words, "--drop-isolated"))

    def test_a_named_dataset_that_fails_is_an_error(self):
        self.bench("data", "nethept", code=3)

    @lengthy
    def test_matplotlib_draws_where_gnuplot_is_not_installed(self):
        script = shutil.copy(ROOT / "python/spreadbench/_pictures.py", self.folder)
        plain = {"PATH": str(self.folder), "SPREADBENCH_PYTHON": sys.executable}
        words = "compare", GRAPH, "--methods", "degree,gdd", "-k", "1:3", "--out", "out"
        self.assertIn("repeat this command", self.bench(*words, env=plain).stderr)
        self.assertNotIn("warning", self.bench(*words, env={**plain, "SPREADBENCH_PICTURES": script}).stderr)
        self.assertIn("Nodes infected", self.read("out/compare/spread.svg"))
