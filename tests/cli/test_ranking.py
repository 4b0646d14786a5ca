"""influence, scores and rank, their suite measures, and LaTeX."""
import shutil
import unittest

from harness import GRAPH, Case, rows_of, without_times

try:
    from scipy.stats import kendalltau
except ImportError:
    kendalltau = None

# Zachary (1977): each member, and the friends that have higher numbers.
KARATE = """1 2 3 4 5 6 7 8 9 11 12 13 14 18 20 22 32
2 3 4 8 14 18 20 22 31
3 4 8 9 10 14 28 29 33
4 8 13 14
5 7 11
6 7 11 17
7 17
9 31 33 34
10 34
14 34
15 33 34
16 33 34
19 33 34
20 34
21 33 34
23 33 34
24 26 28 30 33 34
25 26 28 32
26 32
27 30 34
28 34
29 32 34
30 33 34
31 33 34
32 33 34
33 34
"""

SUITE = """[suite]
graphs = powerlaw:n=300:m=3
methods = degree, gravity, random
p = critical
[figure taus]
measure = tau
plot = table
printed = degree 0.123
[figure ties]
same-as = taus
measure = monotonicity
plot = table
[figure along]
measure = tau
x = p
p = 0.5:1.5:0.5 * critical
[figure tops]
measure = imprecision
x = top
top = 5%, 10%
[figure dots]
measure = influence
[claim beats-chance]
figure = along
rule = degree > random
"""


class Ranking(Case):
    def test_the_karate_club_gives_the_known_seeds(self):
        self.write("karate.adjlist", KARATE)
        for method, seeds in {"enrenew": "34 1 33 3 2", "voterank-plus": "34 1 33 2 6"}.items():
            rows = self.rows("select", "karate.adjlist", "--method", method, "-k", 5)
            self.assertEqual([row["node"] for row in rows], seeds.split())

    def test_other_names_are_accepted(self):
        for alias, name in {"celf:worlds=9": "greedy:worlds=9", "adaptive-degree": "single-discount"}.items():
            first, second = (self.rows("select", GRAPH, "--method", method) for method in (alias, name))
            self.assertEqual([row["node"] for row in first], [row["node"] for row in second])

    @unittest.skipUnless(kendalltau, "SciPy is not installed")
    def test_taus_are_those_of_scipy_on_the_printed_columns(self):
        graph, methods, options = "random:n=300:m=2", "degree,kshell,gravity,voterank", ("-p", 0.1, "--runs", 20)
        influence = [float(row["mean"]) for row in self.rows("influence", graph, *options)]
        scores = self.rows("scores", graph, "--methods", methods)

        def untied(values):
            return 1 - sum(values.count(value) - 1 for value in values) / (300 * 299)

        for row in self.rows("rank", graph, "--methods", methods, *options):
            own = [float(node[row["method"]]) for node in scores]
            tau = kendalltau(own, influence)[0]
            self.assertAlmostEqual(float(row["tau_b"]), tau, 8)
            self.assertAlmostEqual(float(row["tau_a"]), tau * (untied(own) * untied(influence)) ** 0.5, 8)
            self.assertAlmostEqual(float(row["monotonicity"]), untied(own) ** 2, 8)

    def test_rank_takes_a_list_of_p_repeats_exactly_and_draws(self):
        words = "rank", GRAPH, "--methods", "degree,voterank", "-p", "0.05,1:2*critical", "--top", 10
        done = self.bench(*words, "--out", "out")
        rows = rows_of(done.stdout)
        self.assertIn("voterank: works in rounds", done.stderr)
        self.assertEqual([row["ranked_by"] for row in rows], ["score", "order"] * 3)
        self.assertAlmostEqual(float(rows[4]["p"]), 2 * float(rows[2]["p"]))
        self.assertEqual({row["runs"] for row in rows}, {"1000"})
        self.assertTrue(all(float(row["tau_a"]) < float(row["tau_ceiling"]) < 1 for row in rows))
        self.assertEqual(without_times(rows), without_times(self.rows(*words, "--threads", 3, "--isa", "portable")))
        for name in ("rank.tex", "rank/tau.svg", "rank/imprecision.svg", "rank/influence.svg"):
            self.assertTrue(self.read("out/" + name))
        self.assertEqual(self.rows("rank", GRAPH, "--methods", "degree", "--model", "lt")[0]["p"], "wc")

    def test_scores_come_back_from_a_file(self):
        self.write("both.csv", self.bench("scores", GRAPH, "--methods", "degree,nc").stdout)
        self.write("one.csv", self.bench("scores", GRAPH, "--methods", "nc").stdout)
        methods = "nc,scores:file=one.csv,scores:column=nc:file=both.csv"
        self.assertEqual(len({row["tau_a"] for row in self.rows("rank", GRAPH, "--methods", methods)}), 1)
        self.assertEqual(len({row["mean"] for row in self.rows("compare", GRAPH, "--methods", methods)}), 1)
        self.write("g.txt", "a b\nb c\n")
        for text, message in {
            "a,1\nb,2\n": "'c' has no score",
            "a,1\nb,2\nc,nan\n": "line 3: the score 'nan'",
            "a,1\nb,2\nb,3\n": "'b' is repeated",
            "a,1\nb,2\nc,3\nd,4\n": "no node 'd'",
            "node,x,y\na,1,1\nb,2,2\nc,3,3\n": "column=NAME",
        }.items():
            self.refuses(message, "rank", "g.txt", "--methods", "scores:file=" + self.write("bad.csv", text))

    def test_slips_are_refused(self):
        for message, options in {
            "cannot be part of a list": ("-p", "0.1,wc"),
            "from 0 to 1": ("-p", "0.5:2:0.5"),
            "takes no list of p": ("-p", "0.1,0.2", "--model", "lt"),
            "--top must be a count": ("--top", "0%"),
            "lambda": ("-p", "0.1,0.2", "-q", 0.5, "--model", "sir", "--lambda", 0.5),
        }.items():
            self.refuses(message, "rank", GRAPH, "--methods", "degree", *options)

    def test_suites_give_the_numbers_of_rank_and_resume(self):
        self.write("mine.ini", SUITE)
        self.assertEqual(self.rows("run", "mine.ini", "--precision", 0.1)[0]["verdict"], "holds")
        table = {row["method"]: row for row in rows_of(self.read("results/mine/taus.csv"))}
        alone = self.rows("rank", GRAPH, "--methods", "degree", "-p", "critical")[0]
        self.assertEqual((table["degree"]["tau_a"], table["ceiling"]["tau_a"]), (alone["tau_a"], alone["tau_ceiling"]))
        self.assertIn("(0.123)", self.read("results/mine/taus.tex"))
        self.assertNotIn("(0.123)", self.read("results/mine/ties.tex"))
        before = {name: self.read(f"results/mine/{name}.csv") for name in ("along", "tops", "dots")}
        self.assertEqual([len(rows_of(text)) for text in before.values()], [12, 6, 900])
        self.assertEqual(self.bench("run", "mine.ini", "--resume").stderr.count(" kept"), 4)
        self.assertEqual(before, {name: self.read(f"results/mine/{name}.csv") for name in before})


class Latex(Case):
    def odd_names(self):
        names = ["a_b&c", "100%", "x#$", "{y}", "~^\\z", "[1]", "*<>|", "a--b", "\u4e2d\U0001f600", 'q"`']
        names += [chr(code) + "x" for code in range(0xA1, 0x180)]
        self.write("g.tsv", "source\ttarget\n" + "".join(f"hub\t{name}\n" for name in names))
        return self.bench("scores", "g.tsv", "--methods", "degree", "--format", "latex").stdout

    def test_names_stay_text(self):
        text = self.odd_names()
        for spelled in (r"a\_b\&c", r"100\%", r"x\#\$", "{[}1]", "a-{}-b", "{[}U+4E2D]", "\u00e9x", r"\toprule"):
            self.assertIn(spelled, text)

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_it_compiles_alone_and_in_a_paper(self):
        self.write("names.tex", self.odd_names())
        self.bench("compare", GRAPH, "--directed", "--methods", "gdd,greedy:worlds=4", "--out", "out")
        inputs = r"\input{names} \input{out/compare} \input{out/compare/spread-directed} The end."
        self.write(
            "paper.tex", r"\documentclass{article}\usepackage{booktabs}\begin{document}%s\end{document}" % inputs
        )
        for name in ("names", "paper"):
            self.call("pdflatex", "-halt-on-error", "-interaction=batchmode", name)
            self.assertNotIn("Missing character", (self.folder / f"{name}.log").read_text(errors="replace"))
