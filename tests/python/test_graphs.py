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
        self.assertRaisesRegex(ValueError, "not a probability", sb.spread, counts, [0], p="file")
        found = sb.spread(counts, [0], model="sir-continuous", p="file")
        self.assertAlmostEqual(found.mean, 1.75, delta=4 * found.stderr)
        self.assertRaisesRegex(ValueError, "-3 is not", sb.Graph, nx.Graph([(0, 1, {"weight": -3})]), weight="weight")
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
            sb.Graph(pd.DataFrame({"a": [5, 6], "b": [1, 5], "weight": [0, 1]}))
            sb.spread("grid:n=100", [0], p=0.5, precision=1e-4, runs=100)
        self.assertEqual([(one.category, one.filename) for one in caught], [(sb.SpreadbenchWarning, __file__)] * 3)
        self.assertIn("directed=True or directed=False", str(caught[0].message))

    def outcome(self, make):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                graph = make()
            except ValueError:
                return "refused"
        return len(graph), graph.edge_count, graph.directed, bool(caught)

    def test_tables_are_judged_as_files_are(self):
        for name, header, index in [
            *((f"contacts/{name}", None, None) for name in ("steps-from-one.txt", "seconds.dat")),
            *((f"multiplex/{name}.edges", None, None) for name in ("hubs-first", "sparse")),
            *(
                (f"matrix-cells/{name}.csv", 0, 0)
                for name in ("na-diagonal", "na-row", "columns-reordered", "blank-lower-half")
            ),
            ("matrix-cells/na-no-names.txt", None, None),
            ("other/matrix.txt", None, None),
            ("all-pairs/melted-matrix.csv", 0, None),
            ("all-pairs/zero-one.txt", None, None),
            ("two-mode/named.csv", 0, 0),
            ("cytoscape/default-edge.csv", 0, None),
            ("adjacency-header/padded.csv", 0, None),
            ("node-features/measurements.csv", 0, None),
        ]:
            path = ROOT / "tests/samples" / name
            table = pd.read_csv(path, sep="," if name.endswith("csv") else r"\s+", header=header, index_col=index)
            for keywords in (
                {},
                {"zeros": "skip"} if "pairs" in name else {"format": "two-mode"} if "two" in name else {},
            ):
                with self.subTest(name, **keywords):
                    expected = self.outcome(lambda: sb.load(path, **keywords))
                    self.assertEqual(self.outcome(lambda: sb.Graph(table, **keywords)), expected)
                    if header is None:
                        self.assertEqual(self.outcome(lambda: sb.Graph(table.to_numpy(), **keywords)), expected)

    def test_large_tables_are_judged_by_a_sample(self):
        ends = np.array(nx.gnm_random_graph(3000, 20000, seed=1).edges)
        timed = np.column_stack((1600000000 + np.arange(len(ends)), np.random.default_rng(1).permutation(ends)))
        self.assertEqual(self.outcome(lambda: sb.Graph(pd.DataFrame(timed))), (3000, 20000, False, False))
        weighted = np.column_stack((ends, np.arange(len(ends)) != 12345))
        self.assertTrue(self.outcome(lambda: sb.Graph(weighted))[3])
        self.assertEqual(sb.Graph(weighted, zeros="skip").edge_count, 19999)
        upper = np.triu(nx.to_numpy_array(nx.cycle_graph(200)))
        self.assertEqual(self.outcome(lambda: sb.Graph(pd.DataFrame(upper))), (200, 200, False, False))
        self.assertTrue(sb.Graph(upper, directed=True).directed)

    def test_ids_that_may_split_or_merge_are_pointed_out(self):
        for edges, words in [
            ([(1, 2), ("1", 3)], "as a number and as a string"),
            (np.array([[2.0**60, 1]]), "lost digits"),
        ]:
            with self.assertWarnsRegex(sb.SpreadbenchWarning, words):
                sb.Graph(edges)

    def test_advice_works_where_it_is_shown(self):
        arcs = [(0, 1, 1.0), (1, 2, 1.0)]
        with self.assertWarnsRegex(sb.SpreadbenchWarning, "directed=True"):
            sb.spread(arcs, [2], p="file")
        self.assertEqual(sb.spread(arcs, [2], p="file", directed=True).mean, 1)
        path = ROOT / "tests/samples/multiplex/sparse.edges"
        for data in (path, np.loadtxt(path, int)):
            with self.assertWarnsRegex(sb.SpreadbenchWarning, "columns='2,3'"):
                sb.stats(data)
            self.assertEqual(sb.stats(data, columns="2,3")["nodes"], 34)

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
