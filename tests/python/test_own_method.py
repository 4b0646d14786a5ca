"""A caller's function is judged as rightly as a built-in method."""
import time

import networkx as nx
import numpy as np
import pandas as pd
from harness import GRAPH, SUITE, Case

import spreadbench as sb


def shuffled(graph, k, seed):
    return np.random.default_rng(seed).permutation(graph.labels)[:k]


def degrees(graph):
    return pd.Series(dict(graph.to_networkx().degree))


def hubs(graph, k, skip=0):
    return pd.Series(degrees(graph).sort_values(ascending=False, kind="stable").index[skip : skip + k])


class OwnMethod(Case):
    def setUp(self):
        super().setUp()
        self.graph = sb.load(GRAPH)

    def test_the_interval_of_one_that_draws_covers_its_mean(self):
        options = {"k": 10, "p": 0.1}
        truth = sb.compare(self.graph, "random", runs=10**5, **options)["mean"][0]
        rows = pd.concat(sb.compare(self.graph, shuffled, lists=10, runs=500, seed=s, **options) for s in range(300))
        self.assertGreaterEqual((abs(rows["mean"] - truth) < 1.96 * rows.stderr).mean(), 0.91)
        self.assertEqual((set(rows.error_of), set(rows.lists)), ({"method"}, {10}))
        self.assertEqual(sb.compare(self.graph, shuffled, **options).error_of[0], "one list")

    def test_seeds_that_depend_on_k_are_scored_for_each_k(self):
        def quota(graph, k):
            time.sleep(0.05 * (k == 2))
            return range(10 * k, 11 * k)

        table = sb.compare(self.graph, quota, k="1:4", p=1, steps=1)
        self.assertIn("every k", table.attrs["notes"]["quota"])
        alone = [sb.spread(self.graph, quota(None, k), p=1, steps=1).mean for k in table.k]
        self.assertEqual(list(table["mean"]), alone)
        self.assertGreaterEqual(table.select_seconds[1], 0.05)

    def test_the_signature_says_what_is_returned(self):
        forms = {
            "series of nodes": hubs,
            "floats as nodes": lambda graph, k: hubs(graph, k).to_numpy(float),
            "integer series": degrees,
            "integer array": lambda graph: degrees(graph).to_numpy(np.int32),
            "integer list": lambda graph: list(degrees(graph)),
        }
        self.assertEqual(sb.compare(self.graph, ["degree", forms], k=7, p=0.1)["mean"].nunique(), 1)

    def test_a_default_that_is_not_the_setting_is_warned_of(self):
        told = []

        def stubborn(graph, k, q, steps, p=0.01):
            told.append((q, steps, p))
            return range(k)

        with self.assertWarnsRegex(sb.SpreadbenchWarning, "p=0.01, but it is judged at p=0.2"):
            sb.compare(self.graph, stubborn, k=2, model="sir", p=0.2, q=0.5, steps=3)
        self.assertEqual(told, [(0.5, 3, 0.01)])

    def test_the_doubt_of_a_built_in_method_is_a_warning(self):
        with self.assertWarnsRegex(sb.SpreadbenchWarning, "opim"):
            sb.select(self.graph, "opim:eps=0.001", 5, p=0.1, memory=400_000)

    def test_it_takes_parameters_and_is_ranked_in_a_suite(self):
        table = sb.compare(self.graph, ["hubs:skip=0", "hubs:skip=100", "degree"], add=hubs, k=5, p=0.1)
        self.assertEqual(list(table["mean"] == table["mean"][2]), [True, False, True])
        suite = SUITE + "[figure taus]\nmeasure = tau\n[figure times]\nmeasure = seconds\nk = 5\n"
        sb.run(self.folder / self.write("s.ini", suite), add=[hubs], out=self.folder)
        self.assertIn("hubs", set(pd.read_csv(self.folder / "s/taus.csv").method))
        self.assertNotIn("whole process", self.read("index.html"))

    def test_out_writes_a_report_of_the_same_numbers(self):
        network = nx.relabel_nodes(self.graph.to_networkx(), lambda v: f"n{v}")
        network.add_node("alone")
        for function, options in ((sb.compare, {"k": "1:4"}), (sb.rank, {"runs": 50})):
            arguments, out = (network, ["gdd", hubs, degrees]), self.folder / function.__name__
            plain, written = (function(*arguments, p=[0.05, 0.1], **options, **more) for more in ({}, {"out": out}))
            untimed = [name for name in plain if "seconds" not in name]
            pd.testing.assert_frame_equal(plain[untimed], written[untimed], check_dtype=False, rtol=1e-8)
            self.assertIn("hubs", (out / "index.html").read_text())
            axes = np.ravel(sb.plot(plain))[0]
            self.assertEqual([line.get_label() for line in axes.lines], ["gdd", "hubs", "degrees"])

    def test_an_evaluator_is_monotone_and_agrees_with_itself(self):
        fitness = sb.Evaluator(self.graph, p=0.1, runs=300)
        spreads = fitness.many([[3, v] for v in range(4, 300)])
        np.testing.assert_allclose(fitness.gains([3]).iloc[4:], spreads - fitness([3]), atol=1e-9)
        self.assertGreaterEqual(spreads.min(), fitness([3]))
        self.assertNotEqual(fitness([3]), sb.spread(self.graph, [3], p=0.1, runs=300).mean)
