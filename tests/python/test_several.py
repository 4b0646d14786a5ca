"""Several graphs in one call, and plots of tables in which much varies."""
import networkx as nx
import pandas as pd
from harness import Case
from matplotlib import pyplot

import spreadbench as sb

GRAPHS = {"club": nx.karate_club_graph(), "lattice": "grid:n=49"}
RESULTS = ["graph", "method", "k", "mean"]


def cheapest(graph, k, costs):
    return sorted(graph.labels, key=costs.get)[:k]


class Graphs(Case):
    def test_give_the_rows_of_each_with_a_report_or_without(self):
        problem = {"costs": "degree:rate=0.5", "groups": "communities", "budget": ["5%", "10%"], "p": "critical"}
        for function, methods, options, columns in (
            (sb.compare, ["gdd", cheapest], problem, [*RESULTS, "budget", "worst_group"]),
            (sb.block, "degree", {"k": "10%", "sources": "fixed:count=2", "p": 0.3}, RESULTS),
            (sb.rank, "degree", {"p": "1:2*critical", "runs": 50}, ["graph", "p", "tau_a"]),
        ):
            alone = [function(graph, methods, **options).assign(graph=name) for name, graph in GRAPHS.items()]
            expected = pd.concat(alone, ignore_index=True)[columns]
            for out in (None, self.folder / function.__name__):
                table = function(GRAPHS, methods, **options, out=out)
                self.assertEqual(table.columns[0], "graph")
                pd.testing.assert_frame_equal(table[columns], expected, check_dtype=False)

    def test_edges_and_neighbours_are_still_one_graph(self):
        for data in ([("a", "b"), ("b", "c")], {"a": ["b"], "b": ["c"]}):
            self.assertNotIn("graph", sb.compare(data, "degree", 1))
        table = sb.compare([nx.path_graph(3), nx.path_graph(4)], "degree", iter([1, 2]), p=iter([0.1, 0.2]), lcc=True)
        self.assertEqual(list(table.graph), ["graph 1"] * 4 + ["graph 2"] * 4)

    def test_one_without_a_name_is_shown_by_its_size(self):
        sb.compare(nx.path_graph(5), "degree", "1:2", out=self.folder)
        self.assertIn("5 nodes and 4 edges", self.read("compare/spread.svg"))


class Plots(Case):
    def setUp(self):
        self.addCleanup(pyplot.close, "all")

    def test_each_graph_and_each_setting_of_ones_own_has_a_panel(self):
        tables = [sb.compare(GRAPHS, ["degree", "gdd"], "1:3", model=model, runs=50) for model in ("ic", "lt")]
        with self.assertRaisesRegex(ValueError, "several rows for one setting"):
            sb.plot(pd.concat(tables))
        panels = sb.plot(pd.concat([tables[0].assign(model="ic"), tables[1].assign(model="lt")]))
        self.assertEqual([one.get_title() for one in panels][::3], ["club, model = ic", "lattice, model = lt"])
        self.assertEqual({tuple(line.get_xdata()) for one in panels for line in one.lines}, {(1, 2, 3)})

    def test_bars_never_share_a_place(self):
        for table in (
            sb.compare(GRAPHS, ["degree", "gdd"], "10%", runs=50),
            sb.rank(GRAPHS, ["degree", "kshell"], p="critical", runs=20),
            sb.compare("grid:n=49", ["degree", "gdd"], 3, groups="communities", by_group=True, runs=50),
        ):
            for panel in sb.plot(table):
                self.assertEqual(len({bar.get_y() for bar in panel.patches}), 2)
                self.assertEqual(len(panel.patches), 2)

    def test_a_budget_is_the_x_and_k_only_its_result(self):
        table = sb.compare(GRAPHS["club"], ["degree", "degree:per=cost"], costs="degree:rate=1", budget=[9, 30])
        self.assertEqual({tuple(line.get_xdata()) for line in sb.plot(table).lines}, {(9, 30)})
