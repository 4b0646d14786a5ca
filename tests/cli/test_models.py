"""The models with rates, reinfection and fixed thresholds, through commands and suites."""
import math

from harness import GRAPH, Case, lengthy, rows_of, without_times

SIS = "--model", "sis", "-p", "0.1", "-q", "0.5", "--steps", "6"
CONTINUOUS = "--model", "sir-continuous", "-p", "1.5", "-q", "8"
THRESHOLD = "--model", "threshold", "--theta", "0.25"


class Models(Case):
    def test_every_command_agrees_on_the_spread_of_one_node(self):
        (hub,) = self.rows("select", GRAPH, "--method", "degree", "-k", 1)
        seeds = self.write("seeds.txt", hub["node"])
        for model in (SIS, CONTINUOUS, THRESHOLD):
            with self.subTest(model[1]):
                (plain,) = self.rows("spread", GRAPH, "--seeds", seeds, *model, "--kernel", "plain", "--seed", 9)
                others = [
                    self.rows("spread", GRAPH, "--seeds", seeds, *model)[0],
                    self.rows("spread", GRAPH, "--seeds", seeds, *model, "--curve")[-1],
                    self.rows("compare", GRAPH, "--methods", "degree", "-k", 1, *model)[0],
                    next(row for row in self.rows("influence", GRAPH, *model) if row["node"] == hub["node"]),
                ]
                self.assertGreater(float(plain["mean"]), 5)
                for row in others:
                    error = math.hypot(float(plain["stderr"]), float(row["stderr"]))
                    self.assertAlmostEqual(float(row["mean"]), float(plain["mean"]), delta=4 * error)
                (ranked,) = self.rows("rank", GRAPH, "--methods", "degree", *model, "--runs", 200)
                self.assertGreater(float(ranked["tau_b"]), 0.2)

    def test_comparisons_are_paired_and_alike_on_any_threads(self):
        self.write(
            "same.txt", "\n".join(row["node"] for row in self.rows("select", GRAPH, "--method", "degree", "-k", 5))
        )
        for model in (SIS, CONTINUOUS, (*CONTINUOUS, "--steps", "1"), THRESHOLD):
            words = (
                "compare",
                GRAPH,
                "--methods",
                "degree,seeds:file=same.txt,random",
                "-k",
                "2,5",
                "--runs",
                700,
                *model,
            )
            rows = without_times(self.rows(*words, "--threads", 1))
            self.assertEqual(rows, without_times(self.rows(*words, "--threads", 3, "--isa", "portable")))
            self.assertEqual(
                {(row["gap_to_best"], row["gap_stderr"]) for row in rows if row["method"] != "random"}, {("0", "0")}
            )

    def test_a_rate_for_each_arc_may_exceed_one(self):
        graph, seeds = self.write("rates.txt", "a b 3\nb c 0.5\n"), self.write("seeds.txt", "a")
        words = "spread", graph, "--directed", "--seeds", seeds, "-p", "file", "--runs", 100000
        (row,) = self.rows(*words, "--model", "sir-continuous")
        self.assertAlmostEqual(float(row["mean"]), 1 + 0.75 + 0.25, delta=4 * float(row["stderr"]))
        self.refuses("probability", *words, "--model", "sir")
        curve = self.rows(*words, "--model", "sir-continuous", "--curve", "--steps", 3)
        self.assertEqual([row["step"] for row in curve], ["0", "1", "2", "3"])

    @lengthy
    def test_greedy_and_the_certificate(self):
        words = "compare", GRAPH, "--methods", "greedy,degree", "-k", 5
        greedy, _ = self.rows(*words, *CONTINUOUS, "--certify")
        self.assertTrue(0.8 < float(greedy["ratio_to_optimum"]) < 1)
        self.assertIn("no guarantee", self.bench(*words, *THRESHOLD).stderr)
        self.refuses("so there is no certificate under it", *words, *THRESHOLD, "--certify")
        self.refuses("not submodular", *words, *SIS)

    def test_what_belongs_to_another_model_is_not_ignored(self):
        words = "compare", GRAPH, "--methods", "degree", "-k", 2
        self.refuses("needs --steps", *words, "--model", "sis")
        self.refuses("theta belongs to", *words, "--theta", 0.3)
        self.refuses("its own parameter is theta", *words, "--model", "threshold", "--lambda", 0.3)
        self.refuses("counts all in-neighbours alike", *words, *THRESHOLD, "-p", "file")
        self.refuses("cannot simulate", *words, *SIS, "--kernel", "swarm")
        self.assertIn("takes --theta", self.bench(*words, "--model", "threshold", "-p", 0.3).stderr)

    def test_a_suite_sweeps_theta_or_a_parameter_of_that_name(self):
        suite = f"""[suite]
version = 1
graphs = {GRAPH}
k = 5
[figure shares]
model = threshold
methods = degree, greedy
x = theta
theta = 0.25, 0.5
[figure parameter]
methods = mdd:lambda=$x
x = theta
values = 0.1, 0.9
"""
        self.bench("run", self.write("own.ini", suite))
        rows = [row for row in rows_of(self.read("results/own/shares.csv")) if row["method"] == "greedy"]
        self.assertEqual(len(rows), 2)
        for row, theta in zip(rows, (0.25, 0.5)):
            (alone,) = self.rows(
                "compare", GRAPH, "--methods", "greedy", "-k", 5, "--model", "threshold", "--theta", theta
            )
            self.assertEqual((float(row["theta"]), row["mean"]), (theta, alone["mean"]))
        self.assertIn("mdd:lambda=0.9", self.read("results/own/parameter.csv"))
