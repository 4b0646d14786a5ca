"""What is recognised is read rightly, what is in doubt is warned of, and the rest is refused."""
import importlib.util
import json
import os
import sys
import unittest
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse
from harness import GRAPH, ROOT, Case, lengthy, rows_of

import spreadbench as sb

CLUB = nx.Graph(nx.karate_club_graph().edges)


class Tensor:
    """Behaves as PyTorch's does, whose items are tensors that are equal only to themselves."""

    def __init__(self, values):
        self._values = np.asarray(values)
        self.ndim = self._values.ndim

    def detach(self):
        return self

    cpu = detach

    def numpy(self):
        return self._values

    def item(self):
        return self._values.item()

    def __iter__(self):
        return map(Tensor, self._values)


class Data:
    def __init__(self, **attributes):
        self.__dict__.update(attributes)

    def __iter__(self):
        return iter(vars(self).items())


class Inputs(Case):
    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__)
        warnings.simplefilter("error", sb.SpreadbenchWarning)

    def warns(self, words):
        return self.assertWarnsRegex(sb.SpreadbenchWarning, words)

    def test_pytorch_geometric(self):
        arcs = Tensor(np.array(CLUB.to_directed().edges).T)
        graph = sb.Graph(Data(x=Tensor(np.eye(35)), edge_index=arcs, num_nodes=35))
        self.assertEqual(repr(graph), "<spreadbench.Graph: 35 nodes, 78 edges>")
        self.assertTrue(sb.Graph(Data(edge_index=Tensor([[0, 1], [1, 2]]), num_nodes=3)).directed)
        self.assertEqual(sb.Graph(arcs).edge_count, 78)
        for seeds in Tensor([0, 33]), list(Tensor([0, 33])):
            self.assertEqual(sb.spread(graph, seeds), sb.spread(graph, [0, 33]))
        self.assertEqual(sb.select(graph, {"mine": lambda graph: Tensor(np.arange(35.0))}, 2), [34, 33])
        self.assertRaisesRegex(TypeError, "Data", sb.Graph, Data(x=Tensor([1]), y=Tensor([2])))

    def test_scores_without_labels_for_a_graph_in_another_order(self):
        named = nx.relabel_nodes(CLUB, lambda node: f"member {node}")
        with self.warns("order of graph.labels"):
            sb.scores(named, {"mine": list(nx.to_numpy_array(named).sum(axis=1))})
        sb.scores(nx.path_graph(5), {"mine": [0.5] * 5})

    def test_times_and_layers_are_not_dropped_in_silence(self):
        table = pd.DataFrame({"source": [1, 1, 2], "target": [2, 2, 3], "time": [5, 6, 7]})
        for data in table, nx.MultiGraph([(1, 2), (2, 1), (2, 3)]):
            with self.warns("1 edges repeat another"):
                self.assertEqual(sb.Graph(data).edge_count, 2)

    def test_a_function_in_a_suite_can_see_the_graphs_own_labels(self):
        self.write("star.txt", "".join(f"50 {leaf}\n" for leaf in range(100, 160)) + "1 2\n")
        self.write("a.ini", "[suite]\ngraphs = star.txt\nmethods = degree\nk = 1\np = 1\n[figure f]\n")
        seen = []

        def saved(graph, k):
            seen.append(graph.name)
            return [50]

        sb.run("a.ini", add=[saved], labels="own")
        self.assertEqual([row["gap_to_best"] for row in rows_of(self.read("results/a/f.csv"))], ["0", "0"])
        self.assertEqual(set(seen), {"star.txt"})
        sb.run("a.ini", add=[saved], labels="numbers")
        with warnings.catch_warnings(), self.warns("labels='own'"):
            sb.run("a.ini", add=[saved])

    def test_lists_are_read_as_on_the_command_line(self):
        for k, p in [("1e1", "0.1:0.3:0.1"), ("1:5%", "0.5:1.5:0.25*critical"), ("3, 1%, 2:4", "0.2")]:
            ours = sb.compare(GRAPH, "degree,gdd", k, p=p, runs=50)
            theirs = pd.DataFrame(self.rows("compare", GRAPH, "--methods=degree,gdd", "-k", k, "-p", p, "--runs=50"))
            for column in {"k", "p", "mean"} & set(theirs):
                np.testing.assert_allclose(ours[column], theirs[column].astype(float))
        self.assertIn("first of those for k = 4", sb.compare(GRAPH, "imm", [2, 4]).attrs["notes"]["imm"])
        self.assertRaisesRegex(TypeError, "did you mean 'p'", sb.spread, GRAPH, [1], beta=0.1)

    def test_settings_that_nothing_uses(self):
        for key, work in [
            ("p", lambda: sb.spread(GRAPH, [1], model="threshold", p=0.3)),
            ("runs", lambda: sb.select(GRAPH, "gdd", runs=10)),
            ("delta", lambda: sb.compare(GRAPH, "degree", delta=0.1)),
            ("model", lambda: sb.dismantle(GRAPH, "degree", model="lt")),
        ]:
            with self.warns(f"^{key} has no effect"):
                work()

    def test_binary_files(self):
        matrix = scipy.sparse.csr_matrix(nx.to_numpy_array(CLUB))
        scipy.sparse.save_npz("sparse.npz", matrix)
        scipy.io.savemat("matrix.mat", {"network": matrix, "group": np.ones((34, 2))})
        np.save("dense.npy", matrix.toarray())
        np.save("edges.npy", np.array(CLUB.edges))
        links = [{"source": u, "target": v} for u, v in CLUB.edges]
        self.write("links.json", json.dumps({"nodes": [{"id": v} for v in CLUB], "links": links}, indent=1))
        self.write("d3.json", json.dumps({"nodes": [{"name": f"n{v}"} for v in range(34)], "links": links}))
        for name in os.listdir():
            self.assertEqual(repr(sb.load(name)), "<spreadbench.Graph: 34 nodes, 78 edges>", name)
        for path in (ROOT / "tests/samples/conversion").iterdir():
            self.assertEqual(repr(sb.load(path, directed=False)), "<spreadbench.Graph: 12 nodes, 20 edges>", path)
        np.save("pickle.npy", np.array([{}]))
        self.assertRaisesRegex(ValueError, "pickle", sb.load, "pickle.npy")
        np.savez("two.npz", one=np.eye(5), two=np.eye(6))
        self.assertRaisesRegex(ValueError, "member=, from: one, two", sb.load, "two.npz")
        self.assertEqual(len(sb.load("two.npz", member="two")), 6)

    @unittest.skipUnless(importlib.util.find_spec("openpyxl"), "openpyxl is not installed")
    def test_a_workbook(self):
        nx.to_pandas_edgelist(CLUB).to_excel("club.xlsx", index=False)
        self.assertEqual(sb.load("club.xlsx").labels, tuple(range(34)))

    def test_a_written_graph_is_the_same_graph(self):
        source = nx.DiGraph([("a <b>", 'c "d"', {"weight": 0.25})])
        source.add_node("é")
        graph = sb.Graph(source)
        graph.write("graph.graphml")
        again = sb.load("graph.graphml", weights=True)
        self.assertEqual((again.labels, again.directed), (graph.labels, True))
        self.assertTrue(again.to_pandas().equals(graph.to_pandas()))

    def test_two_kinds_of_node(self):
        table = pd.read_csv(ROOT / "tests/samples/two-id-spaces/user-item.csv").iloc[:, :2]
        with self.warns("bipartite=True"):
            sb.Graph(table)
        self.assertEqual(len(sb.Graph(table, bipartite=True)), 13)

    @lengthy
    def test_a_child_does_not_hang_after_work_on_the_callers_thread(self):
        script = """import os, warnings, numpy as np, pandas as pd, spreadbench as sb
warnings.simplefilter("ignore")
ends = np.random.default_rng(1).integers(0, 40000, (300000, 2))
def work():
    graph = sb.Graph(pd.DataFrame({"source": ends[:, 0], "target": ends[:, 1], "weight": ends[:, 0] % 2}))
    sb.select(graph, {"mine": lambda graph: np.ones(len(graph))}, 1)
    sb.compare(graph, "mine:adaptive=yes", 2, add={"mine": lambda graph: np.ones(len(graph))}, runs=1, p="wc")
work()
if os.fork() == 0:
    import signal; signal.alarm(100); work(); os._exit(0)
assert os.wait()[1] == 0"""
        self.call(sys.executable, "-c", script, env={"OMP_NUM_THREADS": "2"})
