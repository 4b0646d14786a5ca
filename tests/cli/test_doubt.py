"""A table is read in silence only when it is recognised: seeded tables of many kinds, and the options for them."""

import csv
import io
import itertools
import random

from harness import STRIDE, Case
from test_layouts import network, word


def render(rows, chance):
    separator = chance.choice(" \t,;")
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def not_edge_lists(chance, n):
    """By name, rows whose first two columns are not the edges, and the edges if they have any."""
    edges = network(chance.random(), n, chance.choice([2, 4]))
    first = chance.choice([0, 1, 1000])
    name = chance.choice([lambda v: v + first, word])
    named = [(name(u), name(v)) for u, v in edges]
    some = chance.randint(2, 12)

    def members(size):
        return [name(v) for v in chance.choice([sorted, list])(chance.sample(range(n), size))]

    def features(cell, count):
        return [[name(v), *(cell() for _ in range(count))] for v in range(n)]

    def count():
        return chance.choice([0, 0, chance.randint(1, 40)])

    yield "groups", [members(chance.randint(2, 7)) for _ in range(2 * n)], None
    yield "triangles", [members(3) for _ in range(3 * n)], None
    yield "teams of five", [members(5) for _ in range(n)], None
    yield "one group among pairs", [*named[:-7], members(3), *named[-7:]], None
    yield "walks", [
        [name((start + step * step) % n) for step in range(8)] for start in chance.choices(range(n), k=n)
    ], None
    yield "layers", sorted([chance.randint(1, some), *edge, 1] for edge in named), named
    yield "shuffled layers", [[f"L{chance.randint(1, some)}", *edge] for edge in named], named
    yield "steps", [[i * n // len(named), *edge] for i, edge in enumerate(named)], named
    yield "clock", [[1600000000 + 20 * (i // 3), *edge, "A", "B"] for i, edge in enumerate(named)], named
    yield "row numbers", [[i, *edge] for i, edge in enumerate(named)], named
    yield "weight first", [[round(chance.random(), 3), *edge] for edge in named], named
    yield "count first", [[chance.randint(1, 5), *edge] for edge in named], named
    yield "site and date", [["meadow", f"2020-01-{chance.randint(10, 28)}", *edge] for edge in named], named
    yield "wave and year", [[chance.randint(1, 3), chance.randint(2001, 2009), *edge] for edge in named], named
    yield "triples", [[u, f"verb{chance.randint(1, some)}", v] for u, v in named], named
    yield "numbered triples", [[u, chance.randint(1, 4), v] for u, v in named], named
    yield "all pairs", [[name(u), name(v), int(chance.random() < 0.2)] for u in range(25) for v in range(u)], None
    yield "one tie of 0", [[*edge, 0 if i == len(named) - 9 else 2 + i % 3] for i, edge in enumerate(named)], None
    yield "binary features", features(lambda: int(chance.random() < 0.2), some + 2), None
    yield "measurements", features(lambda: round(chance.gauss(5, 2), 2), some), None
    yield "ages and classes", [
        [name(v), chance.randint(18, 25), chance.choice("FM"), 1 + v % 3] for v in range(n)
    ], None
    yield "coordinates", [[round(chance.random(), 5), round(chance.random(), 5)] for _ in range(n)], None
    yield "counts", [[count() for _ in range(some + 2)] for _ in range(n)], None
    yield "dense counts", [[chance.randint(1, 30) for _ in range(some + 2)] for _ in range(n)], None
    yield "named counts", [["", *map(word, range(n, n + some + 1))], *features(count, some + 1)], None
    yield "panel", [[name(v), year, round(chance.random(), 3)] for v in range(n) for year in range(2001, 2005)], None
    yield "nearest neighbours", [[name(v), *members(4)] for v in range(n)], None
    yield "costs above edges", [[v, round(chance.random() + 1.001, 2)] for v in range(n)] + edges, edges
    yield "two tables", [[name(v), "red", 3, "x"] for v in range(n)] + named, named


def edge_lists(chance, n):
    """Rows that start with the ends of real edges."""
    edges = network(chance.random(), n, chance.choice([1, 3, 8]))
    if chance.random() < 0.25:
        edges = list({(chance.randrange(n), n + int(n / 3 * chance.random() ** 2)) for _ in range(4 * n)})
    edges = chance.choice([sorted, list])(edges)
    name = chance.choice([lambda v: v, lambda v: v + 1, lambda v: 7919 * v + 10**6, word, lambda v: f"gene{v}"])
    clock = itertools.count(1500000000, 7)
    further = {
        "one": lambda: 1,
        "count": lambda: min(n // 4, int(chance.paretovariate(1.5))),
        "rating": lambda: chance.randint(1, 5),
        "sign": lambda: chance.choice([-1, 1]),
        "probability": lambda: round(chance.uniform(0.01, 1), 3),
        "rising time": lambda: next(clock),
        "time": lambda: chance.randint(1400000000, 1500000000),
        "date": lambda: f"20{chance.randint(10, 25)}-0{chance.randint(1, 9)}-{chance.randint(10, 28)}",
        "label": lambda: chance.choice(["friend", "kin", "work"]),
    }
    for kinds in [[], *([kind] for kind in further), *(chance.sample(list(further), 3) for _ in range(4))]:
        yield kinds, [[name(u), name(v), *(further[kind]() for kind in kinds)] for u, v in edges], edges


def size_of(edges):
    return str(len({end for edge in edges for end in edge})), str(len({frozenset(edge) for edge in edges}))


class Properties(Case):
    SEEDS = range(0, 6, STRIDE)

    def load(self, rows, chance):
        done = self.bench("stats", self.write("table", render(rows, chance)), code=None)
        found = next(csv.DictReader(io.StringIO(done.stdout)), {})
        return done.returncode == 2 or "warning:" in done.stderr, (found.get("nodes"), found.get("edges")), done.stderr

    def test_no_other_table_passes_for_edges(self):
        for seed in self.SEEDS:
            chance = random.Random(seed)
            for kind, rows, edges in not_edge_lists(chance, [40, 300, 2500][seed % 3]):
                with self.subTest(kind, seed=seed):
                    doubted, size, said = self.load(rows, chance)
                    self.assertTrue(doubted or (edges and size == size_of(edges)), (rows[:3], said))

    def test_real_edge_lists_get_no_warning(self):
        for seed in self.SEEDS:
            chance = random.Random(seed)
            for kinds, rows, edges in edge_lists(chance, [60, 400, 2500][seed % 3]):
                with self.subTest(kinds, seed=seed):
                    doubted, size, said = self.load(rows, chance)
                    self.assertEqual((doubted, size), (False, size_of(edges)), (rows[:3], said))


class Options(Case):
    def neighbours(self, content, *flags, seed):
        words = "spread", self.write("table", content), "--seeds", self.write("seed", seed), "--steps", "1", "-p", "1"
        return float(self.rows(*words, *flags)[0]["mean"]) - 1

    def test_groups(self):
        self.assertEqual(self.neighbours('a,b,"c, d"\ne\na,f\n', "--input-format", "groups", seed="a"), 3)
        huge = self.write("huge", "1 2\n" + " ".join(map(str, range(10**6))))
        self.refuses(
            "line 2: the group has 1000000 members, more than the limit of 10000",
            "stats",
            huge,
            "--input-format",
            "groups",
        )

    def test_two_mode(self):
        for content, seed in [
            ("1 0 1\n0 1 0\n0 0 0\n", "L1"),
            (",fair,walk\nash,1,2\nelm,0,1\n", "ash"),
            (",1,2,3\n1,1,0,1\n2,0,1,1\n", "L1"),
            ("Visits\nplant,2001,2005,2010,2012\nash,0,3,0,9\nelm,1,0,0,0\n", "ash"),
        ]:
            self.assertEqual(self.neighbours(content, "--input-format", "two-mode", seed=seed), 2, content)
        self.refuses("line 3: 'x'", "stats", self.write("bad", "a,1,0\nb,1,1\nc,x,1\n"), "--input-format", "two-mode")

    def test_a_matrix_is_matched_by_name(self):
        self.assertEqual(self.neighbours(",c,a,b\na,1,0,1\nb,0,0,0\nc,0,1,0\n", seed="a"), 2)

    def test_zeros_in_commands_and_suites(self):
        table = "1 2 3\n1 3 0\n1 4 0.0e+00\n4 5 1\n"
        self.assertEqual([self.neighbours(table, "--zeros", what, seed="1") for what in ("skip", "keep")], [1, 3])
        self.assertEqual(self.rows("stats", "table", "--zeros", "skip")[0]["nodes"], "5")
        self.refuses("did you mean", "stats", "table", "--zeros", "skp")
        self.write("groups", "a b c\nc d\n")
        self.write("matrix", "1 1 0\n0 0 0\n")
        for key, graph, mean in [
            ("zeros = skip", "table", "2"),
            ("input-format = groups", "groups", "4"),
            ("input-format = two-mode", "matrix", "3"),
        ]:
            self.bench(
                "run",
                self.write("mine.ini", f"[figure one]\ngraphs = {graph}\n{key}\nmethods = degree\nk = 1\np = 1\n"),
            )
            self.assertEqual(next(csv.DictReader(io.StringIO(self.read("results/mine/one.csv"))))["mean"], mean)

    def test_cytoscape_names_may_hold_brackets(self):
        table = "SUID,interaction,name\n1,pp,IL-2 (human) (pp) b\n2,binds to,IL-2 (human) (binds to) c (rat)\n"
        self.assertEqual(self.neighbours(table, seed="IL-2 (human)"), 2)

    def test_xgmml_has_directions_and_probabilities(self):
        edge = '<edge source="{}" target="{}" cy:directed="{}"><att name="probability" value="{}"/></edge>'.format
        graph = '<graph directed="1" xmlns="http://www.cs.rpi.edu/XGMML">{}{}</graph>'.format(
            "".join(f'<node id="{i}" label="{label}"/>' for i, label in enumerate("abcd")),
            edge(0, 1, 1, 1) + edge(2, 0, 0, 1) + edge(3, 0, 1, 1) + edge(1, 3, 1, 0),
        )
        self.assertEqual(
            self.rows("spread", self.write("g.xml", graph), "--seeds", self.write("s", "a"), "-p", "file")[0]["mean"],
            "3",
        )

    def test_a_mistyped_seed_below_a_header_is_not_cut_short(self):
        graph = self.write("graph.csv", "from,to\nAlder,Hazel\nHazel,Maple\n")
        for header in ("node", "name"):
            seeds = self.write("seeds", f"{header}\nAlder Grove\nHazel\nMaple\n")
            self.refuses("line 2: unknown seed 'Alder Grove'", "spread", graph, "--seeds", seeds)

    def test_scores_may_have_a_title_and_a_header(self):
        graph = self.write("graph", "0 1\n1 2\n")
        for top in ("node score\n", "Centrality of each node\n", "Scores\nnode score\n", "My scores\n"):
            self.write("scores", top + "0 2\n1 1.5\n2 3\n")
            for words in (["--methods", "scores:file=scores"], ["--with-scores", "mine=sh -c 'cat scores'"]):
                rows = self.rows("scores", graph, *words)
                self.assertEqual([list(row.values())[-1] for row in rows], ["2", "1.5", "3"], (top, words))
