"""Graphs come in from each library, and labels come back as they went in."""
import ctypes
import pickle
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse
from harness import ROOT, Case

import spreadbench as sb
from spreadbench import _header

ARCS = [(0, 2, 0.25), (1, 2, 0.5), (2, 3, 0.75), (3, 0, 1.0), (4, 0, 0.125)]


def edges_of(graph):
    return sorted(graph.to_pandas().itertuples(index=False, name=None))


class Graphs(Case):
    def test_a_stored_zero_is_no_edge(self):
        matrix = scipy.sparse.csr_matrix(([1.0, 0.0, 1.0], ([0, 1, 2], [1, 2, 0])))
        self.assertEqual((matrix.nnz, edges_of(sb.Graph(matrix))), (3, [(0, 1), (2, 0)]))

    def test_every_source_gives_the_same_weighted_arcs(self):
        network = nx.DiGraph()
        network.add_weighted_edges_from(ARCS)
        matrix = nx.to_numpy_array(network, nodelist=range(5))
        table = pd.DataFrame(ARCS, columns=["Source", "Target", "p"])
        path = self.folder / self.write("g.csv", table.to_csv(index=False))
        for graph in (
            sb.Graph(network),
            sb.Graph(nx.MultiDiGraph(network)),
            sb.Graph(igraph.Graph([arc[:2] for arc in ARCS], directed=True, edge_attrs={"weight": table.p.tolist()})),
            sb.Graph(matrix),
            sb.Graph(pd.DataFrame(matrix)),
            sb.Graph(scipy.sparse.csc_matrix(matrix)),
            sb.Graph(scipy.sparse.coo_matrix(matrix.T), reverse=True),
            sb.Graph(table[["p", "Target", "Source"]], directed=True),
            sb.Graph(table.set_axis(list("abc"), axis=1), columns=("a", "b"), weight="c", directed=True),
            sb.Graph(np.array(ARCS), directed=True),
            sb.Graph(iter(ARCS), directed=True),
            sb.load(path, directed=True, weights=True),
        ):
            for copy in (
                graph,
                pickle.loads(pickle.dumps(graph)),
                sb.Graph(graph.to_networkx()),
                sb.Graph(graph.to_scipy()),
            ):
                self.assertEqual((edges_of(copy), copy.directed, copy.labels), (ARCS, True, (0, 1, 2, 3, 4)))

    def test_direction_and_trimming(self):
        path = nx.path_graph(5)
        self.assertFalse(sb.Graph(sb.Graph(path).to_scipy()).directed)
        self.assertEqual(sb.Graph(path, directed=True).edge_count, 8)
        self.assertEqual(edges_of(sb.Graph(np.array(path.edges).T)), list(path.edges))
        path.add_nodes_from([9])
        path.add_edge(7, 8)
        self.assertEqual(len(sb.Graph(path)), 8)
        self.assertEqual(sb.Graph(path, drop_isolated=True).labels, (0, 1, 2, 3, 4, 7, 8))
        self.assertEqual(sb.Graph(np.array(path.edges) * -(10**15), lcc=True).labels[0], -4 * 10**15)

    def test_labels_come_back_as_they_went_in(self):
        for labels in (
            [10, 9, -3, 2**70],
            ["10", "9", "007", "7"],
            ["b", "", "a\n", "\ud800"],
            [(0, 1), (1,), (2, 3), ()],
            [1, "1", 2.5, frozenset()],
            ["12", "12.0", "3", "4"],
            ["1.0", "2.0", "3.0", "4.0"],
            ["a\0b", "a", "c", "d"],
            [True, 5, "x", np.int64(7)],
        ):
            star = [(labels[2], other) for other in labels if other is not labels[2]]
            for graph in (sb.Graph(nx.Graph(star)), sb.Graph(star)):
                self.assertEqual(
                    {(type(label), label) for label in graph.labels}, {(type(label), label) for label in labels}
                )
                self.assertEqual(sb.select(graph, "degree", 1), [labels[2]])
                self.assertEqual(sb.influence(graph, p=0.5)["mean"].idxmax(), labels[2])
                self.assertEqual(sb.spread(graph, [labels[0]], p=1, steps=1).mean, 2)
                self.assertEqual(set(graph.to_networkx()[labels[2]]), set(labels) - {labels[2]})
        self.assertEqual(sb.Graph([("10", "9")]).labels, ("9", "10"))
        self.assertEqual(sb.load(self.folder / self.write("g.txt", "007 7\n7 8\n")).labels, ("007", "7", "8"))

    def test_weights_that_are_no_probabilities_matter_only_when_they_are_used(self):
        counts = nx.Graph([(0, 1, {"weight": 3})])
        self.assertEqual(sb.spread(counts, [0], p=1).mean, 2)
        self.assertRaisesRegex(ValueError, "3 is not a probability", sb.spread, counts, [0], p="file")
        self.assertRaisesRegex(ValueError, "3 is not a probability", sb.Graph, counts, weight="weight")
        self.assertRaisesRegex(
            ValueError,
            "into 'c'",
            sb.spread,
            sb.Graph([("a", "c", 0.9), ("b", "c", 0.9)], directed=True),
            ["a"],
            model="lt",
            p="file",
        )

    def test_doubt_is_a_warning_at_the_callers_line(self):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            sb.Graph(ARCS)
            sb.Graph(pd.DataFrame({"time": [5], "a": [1], "b": [2]}))
            sb.spread("grid:n=100", [0], p=0.5, precision=1e-4, runs=100)
        self.assertEqual([(one.category, one.filename) for one in caught], [(sb.SpreadbenchWarning, __file__)] * 3)
        self.assertIn("directed=True or directed=False", str(caught[0].message))

    def test_datasets_are_found_by_name(self):
        self.assertRaisesRegex(FileNotFoundError, "spreadbench data jazz", sb.load, "jazz", data_dir=self.folder)
        self.write("wiki-Vote.txt.gz", "1 2\n2 3\n")
        self.assertTrue(sb.load("wiki-vote", data_dir=self.folder).directed)

    def test_the_structs_are_those_of_the_header(self):
        lines = ["#include <spreadbench.h>"]
        for name, struct in vars(_header).items():
            if name.startswith("sb_"):
                lines.append(f'_Static_assert(sizeof({name}) == {ctypes.sizeof(struct)}, "");')
                for field, _ in struct._fields_:
                    place = getattr(struct, field)
                    lines.append(f'_Static_assert(offsetof({name}, {field}) == {place.offset}, "");')
                    lines.append(f'_Static_assert(sizeof((({name} *)0)->{field}) == {place.size}, "");')
        for name, value in vars(_header).items():
            if name.isupper() and isinstance(value, int):
                lines.append(f'_Static_assert(SB_{name} == {value}, "");')
        self.assertGreater(len(lines), 100)
        self.call("cc", "-fsyntax-only", f"-I{ROOT}/src", self.write("layout.c", "\n".join(lines)))
