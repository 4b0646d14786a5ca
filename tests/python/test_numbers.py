"""The package gives the numbers of the command line."""
import io
import json
import traceback

import networkx as nx
import numpy as np
import pandas as pd
from harness import SUITE, Case, lengthy, rows_of

import spreadbench as sb


def mine(graph, k):
    return sorted(graph.labels, key=graph.to_networkx().degree, reverse=True)[:k]


def degrees(graph):
    return dict(graph.to_networkx().degree)


class Numbers(Case):
    def setUp(self):
        super().setUp()
        self.network = nx.relabel_nodes(nx.barabasi_albert_graph(120, 2, seed=1), lambda v: f"n{v * 7 % 120}")
        nx.write_edgelist(self.network, self.folder / "g.txt", data=False)

    def expect(self, table, command, *options):
        printed = pd.read_csv(io.StringIO(self.bench(command, "g.txt", *options).stdout))
        self.assertEqual(list(table.columns), list(printed.columns))
        untimed = [name for name in table.columns if "seconds" not in name]
        pd.testing.assert_frame_equal(table[untimed], printed[untimed], check_dtype=False, rtol=1e-9)

    def test_select_and_spread(self):
        seeds = sb.select(self.network, "greedy", "5%", p=0.2, seed=3)
        printed = self.bench("select", "g.txt", "--method", "greedy", "-k", "5%", "-p", 0.2, "--seed", 3).stdout
        self.assertEqual(seeds, [row["node"] for row in rows_of(printed)])
        found = sb.spread(self.network, seeds, model="sir", lambda_=0.3, q=0.5, steps=4, runs=1e3, threads=3)
        options = "--model", "sir", "--lambda", 0.3, "-q", 0.5, "--steps", 4, "--runs", 1000
        row = self.rows("spread", "g.txt", "--seeds", self.write("seeds.csv", printed), *options)[0]
        np.testing.assert_allclose(found, [float(row[key]) for key in ("mean", "stderr", "runs")], rtol=1e-9)

    def test_the_models_with_rates_reinfection_and_shares(self):
        for settings, options in [
            ({"model": "sis", "p": 0.2, "q": 0.5, "steps": 4}, "--model sis -p 0.2 -q 0.5 --steps 4"),
            ({"model": "sir-continuous", "p": 2, "q": 7}, "--model sir-continuous -p 2 -q 7"),
            ({"model": "threshold", "theta": 0.4}, "--model threshold --theta 0.4"),
        ]:
            options = *options.split(), "--methods", "gdd,random", "--runs", 300
            self.expect(
                sb.compare(self.network, ["gdd", "random"], 3, runs=300, **settings), "compare", "-k", 3, *options
            )
            self.expect(sb.rank(self.network, ["gdd", "random"], runs=300, **settings), "rank", *options)

    def test_an_added_method_is_told_theta_and_a_report_keeps_rates(self):
        told = []

        def asking(graph, k, theta):
            told.append(theta)
            return graph.labels[:k]

        for out in (None, self.folder / "shares"):
            sb.compare(self.network, [asking], 2, model="threshold", theta=0.4, out=out)
        self.assertEqual(set(told), {0.4})
        rates = sb.Graph([("a", "b", 3.0), ("b", "c", 0.5)], directed=True)
        for out in (None, self.folder / "rates"):
            row = sb.compare(rates, ["degree"], 1, model="sir-continuous", p="file", out=out).iloc[0]
            self.assertAlmostEqual(row["mean"], 2, delta=4 * row["stderr"])

    @lengthy
    def test_compare(self):
        methods = ["gdd", "random", "greedy:worlds=8"]
        table = sb.compare(self.network, methods, [5, 1, 3], p="wc", certify=True, lists=2, runs=500)
        self.expect(
            table,
            "compare",
            "--methods",
            ",".join(methods),
            "-k",
            "1:5:2",
            "-p",
            "wc",
            "--certify",
            "--lists",
            2,
            "--runs",
            500,
        )
        table = sb.compare(self.network, methods, range(2, 4), p=0.2, curve=True, runs=200)
        self.expect(table, "compare", "--methods", ",".join(methods), "-k", "2,3", "-p", 0.2, "--curve", "--runs", 200)

    def test_ranking_and_statistics(self):
        self.expect(sb.influence(self.network, p="critical").reset_index(), "influence", "-p", "critical")
        self.expect(sb.influence(self.network, p=np.array([0.2, 0.1])).reset_index(), "influence", "-p", "0.2,0.1")
        self.expect(sb.scores(self.network, ["nc", "irie"]).reset_index(), "scores", "--methods", "nc,irie")
        table = sb.rank(self.network, ["gravity", "idd1"], p=[0.1, "2*critical"], top=10, runs=100)
        self.expect(table, "rank", "--methods", "gravity,idd1", "-p", "0.1,2*critical", "--top", 10, "--runs", 100)
        self.expect(pd.DataFrame([sb.stats(self.network, paths=True)]), "stats", "--paths")
        self.assertEqual(list(sb.methods().name), [row["name"] for row in self.rows("list", "methods")])
        self.assertIn(sb.__version__, self.bench("--version").stdout)

    def test_every_form_of_degree_scores_as_degree(self):
        graph, told = sb.Graph(self.network), []

        def informed(graph, k, p, model):
            told.append((k, p, model))
            yield from mine(graph, k)

        scores = degrees(graph)
        ready = {"dict": scores, "series": pd.Series(scores), "array": np.array(list(scores.values()), float)}
        table = sb.compare(
            graph, ["degree", mine, degrees, informed, ready, {"list": mine(graph, 9)}], range(1, 9), p=0.2
        )
        self.assertEqual(list(table.groupby("k")["mean"].agg(["count", "nunique"]).to_numpy().ravel()), [8, 1] * 8)
        self.assertEqual(told, [(k, 0.2, "ic") for k in (8, 1, 4)])
        table = sb.rank(graph, ["degree", degrees, ready, mine], p=0.2, runs=50)
        self.assertEqual((table.tau_b[:-1].nunique(), list(table.ranked_by[-2:])), (1, ["score", "order"]))

    def test_a_suite_gets_the_callers_methods(self):
        suite = self.folder / self.write(
            "mine.ini", SUITE + "[figure taus]\nmeasure = tau\n[claim c]\nfigure = first\nrule = degree > random\n"
        )
        verdicts = sb.run(suite, add=[mine, degrees], out=self.folder / "out")
        self.assertEqual(list(verdicts.verdict), ["holds"])
        means = pd.read_csv(self.folder / "out/mine/second.csv").pivot(index="p", columns="method", values="mean")
        self.assertEqual((list(means.mine), list(means.degrees)), (list(means.degree),) * 2)
        taus = pd.read_csv(self.folder / "out/mine/taus.csv").set_index("method").tau_a
        self.assertEqual(taus["degrees"], taus["degree"])
        self.assertEqual(json.loads(self.read("out/run.json"))["skipped"], [])
        self.assertRaisesRegex(ValueError, "did you mean 'idd'", sb.run, "iddd", out=self.folder / "out")
        self.assertRaises(FileNotFoundError, sb.run, self.folder / "absent.ini")

    def test_an_exception_comes_back_with_its_traceback(self):
        def broken(graph, k):
            raise KeyError("mine")

        suite = self.folder / self.write("mine.ini", SUITE)
        for use in (
            lambda: sb.compare(self.network, broken),
            lambda: sb.run(suite, add=broken, out=self.folder / "out"),
        ):
            try:
                use()
                self.fail("nothing was raised")
            except KeyError as fault:
                self.assertEqual(traceback.extract_tb(fault.__traceback__)[-1].name, "broken")
