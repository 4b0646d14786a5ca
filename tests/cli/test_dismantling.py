"""The command dismantle, with added programs, and its measures in suites."""

import sys

from harness import GRAPH, Case, rows_of

DEGREES = """
import os, sys
degree = [0] * int(os.environ["SB_NODES"])
for line in open(sys.argv[1]):
    for end in line.split():
        degree[int(end)] += 1
for node, score in enumerate(degree):
    print(node, score)
"""

SUITE = """[suite]
graphs = powerlaw:n=300:m=2
direction = directed
methods = random, degree, corehd
target = 5%
lists = 4

[figure size]
measure = dismantling-size
panels = no, yes
reinsert = $panel
plot = table

[figure robustness]
measure = robustness

[figure curve]
measure = largest-component
removed = 0:20:5

[claim random-is-worst]
figure = robustness
rule = random > others

[claim backwards]
figure = curve
rule = degree > random
at = 10
"""


def measures(row):
    return row["size"], row["robustness"]


class Dismantle(Case):
    def test_a_path(self):
        path = self.write("path", "a b\nb c\nc d\nd e\n")
        self.write("order", "c\na\nd\n")
        words = "dismantle", path, "--methods", "seeds:file=order", "--target", "2"
        row = self.rows(*words)[0]
        self.assertEqual(
            [row[name] for name in ("size", "fraction", "robustness", "lower_bound")], ["1", "0.2", "0.24", "1"]
        )
        curve = [(row["removed"], row["node"], row["largest"]) for row in self.rows(*words, "--curve")]
        self.assertEqual(curve, list(zip("12345", "cadbe", "22110")))

    def test_targets(self):
        for target, count in [("1%", "3"), ("0.29", "87"), ("0.1%", "1"), ("7", "7"), ("100%", "300")]:
            self.assertEqual(
                self.rows("dismantle", GRAPH, "--methods", "degree", "--target", target)[0]["target"], count
            )
        self.refuses("not a number", "dismantle", GRAPH, "--methods", "degree", "--target", "half")
        for target in ("0", "-1", "2.5", "301", "101%"):
            self.refuses(
                "--target must be a count from 1 to the graph's 300 nodes",
                "dismantle",
                GRAPH,
                "--methods",
                "degree",
                "--target",
                target,
            )

    def test_incomplete_orders(self):
        self.write("short", "0\n1\n")
        self.refuses(
            "the order is incomplete: after its 2 of 300 nodes", "dismantle", GRAPH, "--methods", "seeds:file=short"
        )
        done = self.bench("dismantle", GRAPH, "--methods", "degree", "--with", "mine=sh -c 'cat short'")
        self.assertRegex(done.stderr, "mine is left out .* the order is incomplete")
        star = self.write("star", "0 1\n0 2\n0 3\n")
        self.assertEqual(measures(self.rows("dismantle", star, "--with", "mine=sh -c 'echo 0'")[0]), ("1", "0.1875"))

    def test_a_program_is_judged_like_its_built_in_twin(self):
        added = "--with-scores", f"mine={sys.executable} -S {self.write('mine.py', DEGREES)}"
        for ending in ("", ":adaptive=yes:batch=5%"):
            for flags in ([], ["--reinsert", "--directed"]):
                ours, theirs = self.rows(
                    "dismantle", GRAPH, "--methods", f"degree{ending},mine{ending}", *added, *flags
                )
                self.assertEqual(measures(ours), measures(theirs))
        self.refuses("--with-scores", "dismantle", GRAPH, "--methods", "mine:adaptive=yes", "--with", "mine=true")

    def test_lists_give_errors(self):
        fixed, drawn = self.rows("dismantle", GRAPH, "--methods", "degree,random", "--lists", "5")
        self.assertEqual((fixed["lists"], fixed["size_stderr"], drawn["lists"]), ("1", "0", "5"))
        self.assertGreater(float(drawn["robustness_stderr"]), 0)
        self.assertEqual(self.rows("dismantle", GRAPH, "--methods", "random")[0]["size_stderr"], "")

    def test_report(self):
        self.bench("dismantle", GRAPH, "--methods", "degree,corehd", "--out", "o")
        curve = rows_of(self.read("o/dismantle/largest.csv"))
        self.assertEqual((curve[0]["largest_fraction"], float(curve[-1]["largest_fraction"]) <= 0.01), ("1", True))
        self.assertIn("bound on the optimum", self.read("o/dismantle/size.csv"))

    def test_suites_and_claims(self):
        verdicts = self.rows("run", self.write("mine.ini", SUITE))
        self.assertEqual([row["verdict"] for row in verdicts], ["holds", "does not hold"])
        sizes = {
            row["panel"]: row["size"]
            for row in rows_of(self.read("results/mine/size.csv"))
            if row["method"] == "degree"
        }
        words = "dismantle", "powerlaw:n=300:m=2", "--methods", "degree", "--target", "15"
        self.assertEqual(sizes, {"no": self.rows(*words)[0]["size"], "yes": self.rows(*words, "--reinsert")[0]["size"]})
        first = self.read("results/mine/curve.csv")
        self.assertEqual(len(rows_of(first)), 15)
        self.bench("run", "mine.ini", "--resume")
        self.assertEqual(self.read("results/mine/curve.csv"), first)
