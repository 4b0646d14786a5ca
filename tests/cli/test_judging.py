"""An added program is judged as rightly as a built-in method, and can stand wherever one can."""
import re
import shutil
import unittest

from harness import GRAPH, SUITE, Case, lengthy, rows_of

SHUFFLE = """awk -v k=$2 -v s=$SB_SEED 'BEGIN {
    srand(substr(s, 1, 9)); while (n < k) if (!seen[v = int(rand() * 300)]++) { print v; n++ } }'"""


class Judging(Case):
    def added(self, text):
        return "--with", "mine=sh " + self.write("mine.sh", f'echo "$2 $SB_SEED" >> log; {text}')

    def asked(self):
        calls = [line.split() for line in self.read("log").splitlines()]
        self.write("log", "")
        return [int(k) for k, _ in calls], {seed for _, seed in calls}

    def test_one_that_draws_is_asked_for_each_list(self):
        words = "compare", GRAPH, "-k", 5, "-p", 0.1, "--runs", 2000
        (one,) = self.rows(*words, *self.added(SHUFFLE))
        self.assertEqual((one["error_of"], self.asked()[0]), ("one list", [5]))
        (ten,) = self.rows(*words, "--lists", 10, *self.added(SHUFFLE))
        self.assertEqual((ten["error_of"], ten["lists"], len(self.asked()[1])), ("method", "10", 10))
        self.assertGreater(float(ten["stderr"]), 2 * float(one["stderr"]))
        (fixed,) = self.rows(*words, "--lists", 10, *self.added("seq 1 $2"))
        self.assertEqual((fixed["error_of"], self.asked()[0]), ("method", [5] * 10))

    def test_a_copy_of_random_does_not_beat_random(self):
        claim = "[claim wins]\nfigure = first\nat = last\nrule = mine > random\n"
        words = "run", self.write("mine.ini", SUITE + claim), "--figures", "first", "--prefixes", "yes"
        verdicts = [self.rows(*words, "--seed", seed, *self.added(SHUFFLE))[0]["verdict"] for seed in range(6)]
        self.assertLessEqual(verdicts.count("holds"), 1)
        self.assertIn("too close to call", verdicts)

    def test_seeds_that_depend_on_k_are_asked_for_each_k(self):
        words = "compare", GRAPH, "-p", 0.1, *self.added("seq $2 $((2 * $2 - 1))")
        done = self.bench(*words, "-k", "1:5")
        self.assertEqual(sorted(self.asked()[0]), [1, 2, 3, 4, 5])
        self.assertIn("every k", done.stderr)
        alone, among = self.rows(*words, "-k", 2)[0], rows_of(done.stdout)[1]
        self.assertAlmostEqual(float(among["mean"]), float(alone["mean"]), delta=6 * float(alone["stderr"]))
        self.asked()
        self.bench(*words, "-k", "1:5", "--prefixes", "yes")
        self.assertEqual(self.asked()[0], [5])

    def test_its_own_time_is_taken(self):
        rows = self.rows("compare", GRAPH, "-k", "1,2", "--prefixes", "no", *self.added('echo "# seconds $2"; seq $2'))
        self.assertEqual([row["select_seconds"] + row["time_of"] for row in rows], ["1selection", "2selection"])

    def test_one_suite_sweeps_a_parameter_and_draws_an_ablation(self):
        variants = [f"mine:from={start}" for start in range(0, 60, 10)]
        suite = SUITE + (
            "[figure sweep]\nmethods = mine:from=$x\nreference = degree\nx = from\nvalues = 0, 100\nk = 5\n"
            f"[figure ablation]\nmethods = {', '.join(variants)}\nk = 1:5\n"
            "[figure alike]\nmeasure = similarity\nmethods = mine:from=1\nsimilar-to = mine:from=0\nk = 4\n"
        )
        self.bench("run", self.write("mine.ini", suite), *self.added("seq $SB_PARAM_from $((SB_PARAM_from + $2 - 1))"))
        hubs, leaves = (float(row["mean"]) for row in rows_of(self.read("results/mine/sweep.csv")) if row["added"])
        self.assertGreater(hubs, 1.5 * leaves)
        self.assertEqual({row["method"] for row in rows_of(self.read("results/mine/ablation.csv"))}, set(variants))
        self.assertNotIn("mine", {row["method"] for row in rows_of(self.read("results/mine/first.csv"))})
        self.assertEqual(len(rows_of(self.read("results/mine/alike.csv"))), 1)

    @lengthy
    def test_a_papers_protocol_runs_on_other_graphs(self):
        for suite in ("idd", "gdd", "voterank", "nccdh", "nethept", "ranking"):
            done = self.bench("run", suite, "--graphs", "powerlaw:n=120:m=2", "--quick", "--runs", 20, "--out", suite)
            self.assertIn("powerlaw:n=120:m=2", self.read(f"{suite}/index.html"))
            self.assertNotIn("make data", done.stderr)

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_a_figure_has_the_size_and_words_that_are_asked_for(self):
        style = "--width 86mm --font-size 8 --x-label Budget --rename gdd=GDD --picture-formats svg,pdf,eps,png"
        self.bench("compare", GRAPH, "--methods", "gdd,degree", "-k", "1:5", "--out", "o", *style.split())
        pictures = {path.suffix: path for path in (self.folder / "o/compare").glob("spread.*")}
        self.assertLessEqual({".svg", ".pdf", ".eps", ".png"}, set(pictures))
        box = re.search(rb"%%BoundingBox: 0 0 (\d+)", pictures[".eps"].read_bytes())
        self.assertAlmostEqual(int(box[1]), 86 / 25.4 * 72, delta=2)
        for word in ("Budget", "GDD"):
            self.assertIn(word, pictures[".svg"].read_text())
