import pickle

import networkx as nx
import pandas as pd
from harness import Case, lengthy

import spreadbench as sb

CLUB = nx.relabel_nodes(nx.karate_club_graph(), lambda v: f"n{v}")
COSTS = {node: 1 + degree / 4 for node, degree in CLUB.degree}
WORTH = pd.Series({node: place % 3 for place, node in enumerate(CLUB)})


def cheap(graph, costs, budget):
    return sorted(graph.labels, key=lambda node: (costs[node], node))[: int(budget)]


def hubs(graph):
    return dict(graph.to_networkx().degree)


def written_for_k(graph, k):
    return sorted(graph.labels, key=lambda node: -CLUB.degree[node])[:k]


def cut(graph, k, sources):
    return [edge for source in sources for edge in CLUB.edges(source)][:k]


def numbers(table):
    return table.drop(columns=[name for name in table if "seconds" in name or name == "time_of"])


class Problems(Case):
    def same_with_a_report(self, function, *arguments, **keywords):
        tables = [numbers(function(*arguments, p=0.2, runs=500, out=out, **keywords)) for out in (None, self.folder)]
        pd.testing.assert_frame_equal(*tables, check_dtype=False)
        return tables[0]

    @lengthy
    def test_tables_are_those_of_the_command_line(self):
        methods = ["degree:per=cost", "greedy:loss=0.05", cheap, hubs, written_for_k, {"ready": ["n0", "n5", "n11"]}]
        facts = {"costs": COSTS, "benefits": WORTH, "groups": "@club"}
        table = self.same_with_a_report(sb.compare, CLUB, methods, budget=[4, "10%"], **facts)
        self.assertTrue((table.cost <= table.budget).all())
        self.assertLessEqual(set(table.worst_group), {"Mr. Hi", "Officer"})
        self.same_with_a_report(sb.compare, CLUB, ["degree", hubs, written_for_k], reach="40%", certify=True)
        self.same_with_a_report(sb.compare, CLUB, ["degree:split=groups"], k=[2, 4], groups="@club", by_group=True)
        whole = self.same_with_a_report(sb.compare, CLUB, {"one": ["n0"], "two": ["n1", "n2"]}, k="all")
        self.assertEqual(list(whole.k), [1, 2])

    def test_blocking_is_that_of_the_command_line(self):
        methods = ["greedy:worlds=200", "degree", hubs]
        nodes = self.same_with_a_report(sb.block, CLUB, [*methods, written_for_k], k=[1, 3], sources=["n0"])
        self.assertEqual(len(set(nodes[nodes.method != methods[0]].groupby("k")["mean"].nunique())), 1)
        self.same_with_a_report(sb.block, CLUB, [*methods, cut], k=[2, 5], sources=["n0", "n9"], edges=True)
        self.same_with_a_report(sb.block, CLUB, methods, k=2, sources="random:count=3", curve=True)
        chosen = sb.block(CLUB, [hubs, "degree"], k=2, edges=True, chosen=True)
        self.assertEqual(list(chosen.source + chosen.target), ["n32n33", "n0n2"] * 2)

    def test_select_spread_and_the_evaluator_agree(self):
        settings = {"p": 0.2, "costs": COSTS, "benefits": WORTH, "groups": "@club"}
        seeds = sb.select(CLUB, "greedy:for=maximin", budget=9, p=0.2, costs=COSTS, groups="@club")
        found, fitness = sb.spread(CLUB, seeds, **settings), sb.Evaluator(CLUB, **settings)
        self.assertEqual(len(found), 3)
        self.assertAlmostEqual(found.cost, fitness.cost(seeds))
        self.assertAlmostEqual(found.mean, fitness(seeds), delta=6 * found.stderr)
        self.assertAlmostEqual(found.least_share, fitness.shares(seeds).min(), delta=0.01)
        self.assertEqual(pickle.loads(pickle.dumps(fitness))(seeds), fitness(seeds))
        self.assertEqual(pickle.loads(pickle.dumps(found)).cost, found.cost)
        chances = sb.spread(CLUB, seeds, p=0.2, by_node=True).set_index("node").probability
        self.assertAlmostEqual((chances * WORTH).sum(), found.mean, delta=6 * found.stderr)
        self.assertEqual(list(sb.spread(CLUB, seeds, by_group=True, groups="@club")["size"]), [17, 17])
        enough = sb.select(CLUB, "degree", reach=15, p=0.2)
        self.assertTrue(sb.spread(CLUB, enough[:-1], p=0.2).mean < 15 < sb.spread(CLUB, enough, p=0.2).mean + 0.1)
        blocked = sb.Evaluator(CLUB, p=0.2, blocked=[("n0", "n1")]).blocking(["n2"])
        outbreak = sb.spread(CLUB, ["n0"], p=0.2, blocked=["n2"])
        self.assertAlmostEqual(blocked(["n0"]), outbreak.mean, delta=6 * outbreak.stderr)

    def test_what_is_wrong_is_named(self):
        for words, keywords in (
            ("have no cost, such as", {"costs": {"n0": 1}, "budget": 1}),
            ("must be finite and above 0", {"costs": dict.fromkeys(CLUB, 0), "budget": 1}),
            ("none of the graph's nodes", {"groups": {0: "a"}}),
            ("did you mean 'club'", {"groups": "@clb"}),
            ("only one of k and budget", {"k": 2, "costs": COSTS, "budget": 3}),
            ("needs costs", {"budget": 3}),
            ("no node 'x'", {"candidates": ["x"]}),
        ):
            self.assertRaisesRegex(ValueError, words, sb.compare, CLUB, "degree", **keywords)
        self.assertRaisesRegex(ValueError, "cannot be blocked", sb.spread, CLUB, ["n0"], blocked=["n0"])
        self.assertRaisesRegex(TypeError, "costs", sb.influence, CLUB, costs=COSTS)
        self.assertWarnsRegex(sb.SpreadbenchWarning, "groups has no effect", sb.select, CLUB, "degree", groups="@club")
