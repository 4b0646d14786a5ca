import networkx as nx
import pandas as pd
from harness import Case

import spreadbench as sb

GRAPH = nx.relabel_nodes(nx.gnm_random_graph(60, 110, seed=2, directed=True), lambda v: str(v) if v else "zero")


def degrees(graph):
    return dict(graph.to_networkx().degree)


def cover(graph, k):
    return sorted({u for u, _ in graph.to_networkx().edges})


class Dismantling(Case):
    def test_a_curve_agrees_with_networkx(self):
        left = GRAPH.to_undirected()
        for row in sb.dismantle(GRAPH, "corehd", curve=True, target=4).itertuples():
            left.remove_node(row.node)
            self.assertEqual(row.largest, max(map(len, nx.connected_components(left)), default=0))
        self.assertEqual(len(left), 0)

    def test_functions_are_judged_like_built_in_methods_and_as_in_a_report(self):
        methods = [
            "degree",
            "degrees",
            "degree:adaptive=yes:batch=3",
            "degrees:adaptive=yes:batch=3",
            "cover",
            "random",
        ]
        tables = [
            sb.dismantle(GRAPH, methods, add=[degrees, cover], target="5%", reinsert=True, lists=3, out=out).drop(
                columns="seconds"
            )
            for out in (None, self.folder / "report")
        ]
        pd.testing.assert_frame_equal(*tables, check_dtype=False)
        self.assertEqual(list(tables[0].robustness[[0, 2]]), list(tables[0].robustness[[1, 3]]))
        self.assertNotEqual(*tables[0].robustness[[0, 2]])
        curves = [sb.dismantle(GRAPH, "degree", curve=True, out=out) for out in (None, self.folder / "report")]
        pd.testing.assert_frame_equal(*curves, check_dtype=False)

    def test_refusals(self):
        for words, methods, keywords in [
            ("target must be", "degree", {"target": 0}),
            ("target must be", "degree", {"target": "200%"}),
            ("mine: the order is incomplete", {"mine": ["1", "2"]}, {}),
            ("only if it gives scores", "cover:adaptive=yes", {"add": cover}),
        ]:
            with self.assertRaisesRegex(ValueError, words):
                sb.dismantle(GRAPH, methods, **keywords)
        with self.assertRaises(ZeroDivisionError):
            sb.dismantle(GRAPH, "mine:adaptive=yes", add={"mine": lambda graph: 1 / 0})
