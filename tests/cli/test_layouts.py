"""Files as researchers have them: the small samples, and each kind again at a real size."""

import csv
import io
import pickle
import random
import re
import tarfile
import zipfile

from harness import ROOT, STRIDE, Case

SAMPLES = ROOT / "tests" / "samples"


def advice_in(message):
    return re.findall(r"--(?:un)?directed|--bipartite|--[a-z-]+ [\w,-]*\w(?: --header yes)?", message)


def network(seed, nodes, per_node):
    """The edges of a connected graph on 0..nodes-1 with uneven degrees, in a random order and direction."""
    chance = random.Random(seed)
    edges = sorted({(int(v * chance.random() ** 2), v) for v in range(1, nodes) for _ in range(per_node)})
    chance.shuffle(edges)
    return [edge if chance.random() < 0.5 else edge[::-1] for edge in edges]


def word(v):
    return "".join("abcdefghij"[int(digit)] for digit in f"{v:05}")


def lines(form, edges, name=str, seed=0):
    """Besides u and v, a form may use the row i, a time t, a small count c, a layer and a probability p."""
    chance = random.Random(seed)
    return "".join(
        form.format(
            u=name(u),
            v=name(v),
            i=i,
            t=1700000000 + 20 * (i // 3),
            step=i // 40,
            c=chance.randint(1, 100),
            p=round(chance.random(), 4),
            layer=1 + 3 * i // len(edges),
            date=f"2020-{1 + 12 * i // len(edges):02}-01",
        )
        + "\n"
        for i, (u, v) in enumerate(edges)
    )


def lists(nodes, edges):
    rows = [[] for _ in range(nodes)]
    for u, v in edges:
        rows[u].append(v)
    return list(enumerate(rows))


def matrix(nodes, edges, separator, one="1", zero="0"):
    present = set(edges) | {edge[::-1] for edge in edges}
    return [separator.join(one if (u, v) in present else zero for v in range(nodes)) for u in range(nodes)]


def tables(n, edges):
    m = len(edges)
    for name in (str, word):
        for form in ("{u} {v}", "{u},{v},{c}", "{u}\t{v}\t{p}", "{u} {v} {t}", "{u} {v} {c} {t}", "{u} {v} {step}"):
            yield lines(form, edges, name)
            yield lines(form, sorted(edges), name)
        for form in ("{t} {u} {v}", "{i},{u},{v}", "{date},{u},{v},{p}", "{layer} {u} {v} 1", "{u} {p} {v}"):
            yield lines(form, edges, name)
        yield lines("{u}\tbinds\t{v}", edges, name)
        yield "when,who,whom\n" + lines("{t},{u},{v}", edges, name)
        yield ",0,1\n" + lines("{i},{u},{v}", edges, name)
        yield "follower,followee\n" + lines("{u},{v}", edges, name)
        yield "".join(f"{name(u)} {' '.join(map(name, row))}\n" for u, row in lists(n, edges))
        yield "".join(f"{name(u)}: {', '.join(map(name, row))}\n" for u, row in lists(n, edges))
        yield "".join(f"{name(u)} pp {' '.join(map(name, row))}\n" for u, row in lists(n, edges) if row)
        yield "".join(f"# {name(u)}\n" + "".join(f"{name(v)} 0.5\n" for v in row) for u, row in lists(n, edges))
        for counts in (f"{n} {m}", f"{n} {m + m // 100}", f"{n + 9} {m}", f"{n}", f"{n} {n} {m}", f"{m} {n}"):
            yield f"{counts}\n" + lines("{u} {v}", edges, name)
    yield f"{n} {m}\n" + lines("{u} {v} {p} {p}\n{v} {u} {p} {p}", edges)
    yield f"{n} {m}\n" + "".join(f"{v} {v % 3}\n" for v in range(n)) + lines("{u} {v}", edges)
    yield f"{n} {m}\n" + "".join(f"{u} {' '.join(map(str, row))}\n" for u, row in lists(n, edges))
    yield "0,1\n" + lines("{u},{v}", edges, word)
    yield "von,nach\n" + lines("x{u},x{v}", edges)
    yield lines("({u}, {v})", edges)
    yield lines("('{u}', '{v}', {{'weight': {p}}}),", edges, word)
    yield str(edges)
    yield lines("{u} {v} {{}}", edges, lambda v: f"({v // 7}, {v % 7})")
    yield lines("{u} {v}", edges, lambda v: f"({v // 7}, {v % 7})")
    yield lines("{u} {v}", edges, lambda v: f"{v:.18e}")
    yield "\n".join(",".join(str(edge[side]) for edge in edges) for side in (0, 1))
    yield f"c made up\np edge {n} {m}\n" + lines("e {u} {v}", edges, lambda v: v + 1)


class Samples(Case):
    def cases(self):
        return list(csv.DictReader(io.StringIO((SAMPLES / "expected.csv").read_text(encoding="utf-8"))))[::STRIDE]

    def load(self, row, *advice):
        words = ["spread", "--seeds", self.write("seed", row["from"])] if row["from"] else ["stats"]
        return self.bench(*words, SAMPLES / row["file"], *row["flags"].split(), *advice, code=None)

    def is_right(self, row, done):
        if done.returncode or "warning:" in done.stderr:
            return False
        found = next(csv.DictReader(io.StringIO(done.stdout)))
        if row["mean"]:
            return abs(float(found["mean"]) - float(row["mean"])) < 0.04
        return (found["nodes"], found["edges"]) == (row["nodes"], row["edges"])

    def test_each_gives_its_result_or_advice_that_does(self):
        followed = 0
        for row in self.cases():
            with self.subTest(row["file"]):
                done = self.load(row)
                if row["outcome"] == "refuse":
                    self.assertEqual(done.returncode, 2, done.stderr)
                elif not self.is_right(row, done):
                    self.assertEqual(row["outcome"], "doubt", done.stderr)
                    self.assertTrue(done.returncode == 2 or "warning:" in done.stderr, done.stderr)
                    if (row["nodes"] or row["mean"]) and "spell them alike" not in done.stderr:
                        tries = [self.load(row, *advice.split()) for advice in advice_in(done.stderr)]
                        self.assertTrue(any(self.is_right(row, one) for one in tries), done.stderr)
                        followed += 1
        self.assertGreater(followed, 30 // STRIDE**2)

    def test_no_advice_leads_to_the_same_warning(self):
        for row in self.cases():
            for warning in re.findall("warning: .*", self.load(row).stderr):
                for advice in advice_in(warning):
                    self.assertNotIn("warning:", self.load(row, *advice.split()).stderr, (row["file"], advice))

    def test_no_advice_is_refused(self):
        for row in self.cases():
            for advice in advice_in(" ".join(re.findall(r"give (--.*?)(?:;|\.$)", self.load(row).stderr, re.M))):
                done = self.bench("stats", SAMPLES / row["file"], *advice.split(), code=None)
                self.assertEqual(done.returncode, 0, (row["file"], advice, done.stderr))

    def test_groups_are_not_offered_or_forced_in_silence_where_they_do_not_fit(self):
        self.assertNotIn("groups", self.bench("stats", SAMPLES / "paths/walks.ngram").stderr)
        for name in ("paths/walks.ngram", "needless/start-end.txt"):
            self.assertIn("as asked, but", self.bench("stats", SAMPLES / name, "--input-format", "groups").stderr)

    def test_messages_name_the_cause(self):
        for name, cause in [
            ("hyperedges/wrong-advice.txt", "lines are groups"),
            ("hyperedges/groups-of-one.txt", "lines are groups"),
            ("two-mode/r-table.txt", "matrix of two kinds of node"),
            ("node-features/measurements.csv", "table of nodes"),
            ("node-features/with-class.content", "table of nodes"),
            ("matrix-cells/na-row.csv", "matrix has 5 missing cells"),
            ("cytoscape/no-suid.csv", "both ends in the column 'name'"),
            ("leading-zeros/both-spellings.txt", "leading zeros"),
            ("conversion/adj-keys.npz", "a NumPy file, which only the Python package reads"),
            ("multinet/garden.mpx", "multinet's format"),
            ("colon-separator/double.dat", ":: between its fields"),
            ("costs-after/budget.txt", "The layout is not known"),
            ("other/garden.gt", "graph_tool.load_graph"),
            ("multiplex/sparse.edges", 'line 1, "1 1 2 1", was read as the edge 1-1. If column 1 is a layer'),
        ]:
            self.assertIn(cause, self.bench("stats", SAMPLES / name, code=None).stderr)
        self.assertNotIn("adjlist", self.bench("stats", SAMPLES / "hyperedges/wrong-advice.txt").stderr)


class RealSizes(Case):
    def expect(self, content, statistics, *flags):
        done = self.bench("stats", self.write("graph", content), *flags, code=None)
        self.assertNotIn("warning:", done.stderr, content[:200])
        self.assertEqual(done.stdout, statistics, (content[:200], done.stderr))

    def statistics(self, edges):
        return self.bench("stats", self.write("graph", lines("{u} {v}", edges)), "--header", "no").stdout

    def test_every_layout_gives_the_same_graph(self):
        for seed, nodes, per_node in [(1, 2000, 3), (2, 400, 8)]:
            edges = network(seed, nodes, per_node)
            statistics = self.statistics(edges)
            for number, content in list(enumerate(tables(nodes, edges)))[seed % STRIDE::STRIDE]:
                with self.subTest(seed=seed, layout=number):
                    self.expect(content, statistics)

    def test_matrices_and_markup(self):
        n = 90
        edges = network(3, n, 3)
        names = [word(v) for v in range(n)]
        statistics = self.statistics(edges)
        for content in [
            "\n".join(matrix(n, edges, " ")),
            "\n".join(matrix(n, edges, " ", "1.000e+00", "0.000e+00")),
            "\n".join([",".join(names)] + matrix(n, edges, ",", "0.5")),
            "\n".join(["," + ",".join(names)] + [f"{a},{b}" for a, b in zip(names, matrix(n, edges, ","))]),
            "\n".join(["," + ",".join(map(str, range(n)))] + [f"{a},{b}" for a, b in enumerate(matrix(n, edges, ","))]),
            "<gexf><graph><nodes>"
            + "".join(f'<node id="{v}" label="{names[v]}"/>' for v in range(n))
            + "</nodes><edges>"
            + lines('<edge source="{u}" target="{v}"/>', edges)
            + "</edges></graph></gexf>",
            "graph ["
            + lines("edge [ source {u} target {v} graphics [ w 1 ] ]", edges)
            + "".join(f'node [ id {v} label "&#233;{names[v]}" ]' for v in range(n))
            + "]",
        ]:
            with self.subTest(content[:30]):
                self.expect(content, statistics)

    def test_ordinary_lists_draw_no_warning(self):
        chance = random.Random(4)
        for edges in [
            [(v, 0) for v in range(1, 300)],
            [(v, v + 1) for v in range(300)],
            [(v + 1, v) for v in range(300, 0, -1)],
            [(v, chance.randrange(v)) for v in range(1, 900)],
            sorted({(chance.randrange(500), 500 + chance.randrange(60)) for _ in range(3000)}),
            sorted(network(5, 700, 2), reverse=True),
            network(6, 60, 2),
        ]:
            statistics = self.statistics(edges)
            for form in ("{u} {v}", "{u} {v} {c}", "{u},{v},{t}", "{u} {v} {p} {t}", "{u} {v} {i}"):
                with self.subTest(edges=edges[:3], form=form):
                    self.expect(lines(form, edges), statistics)

    def test_doubt_is_spoken(self):
        edges = network(7, 500, 3)
        for words, content in [
            ("--header yes", "left,right\n" + lines("{u},{v}", edges, word)),
            ("table of nodes", "".join(f"{v} {v % 7}\n" for v in range(500))),
            ("do not quite fit", f"500 {2.6 * len(edges):.0f}\n" + lines("{u} {v}", edges)),
            ("Unicode form", "Ren\u00e9 a\nRene\u0301 b\na b\n"),
            ("'100000' and '100,000' differ", '5,100000\n"100,000",6\n5,6\n'),
            ("marks between thousands", "5;1234567\n1\u00a0234\u00a0567;6\n5;6\n"),
            ("line 1 .* no-break spaces", "%%MatrixMarket\u00a0matrix\u00a0coordinate\n2 1\n3 2\n4 1\n"),
            ("lost digits", "1.23457E+11,5\n5,6\n"),
            ("--comments none", "#oak,ash\nash,birch\nbirch,cedar\n"),
        ]:
            self.assertRegex(self.bench("stats", self.write("graph", content)).stderr, f"warning: .*{words}")

    def test_no_break_spaces_between_neighbours_are_pointed_out(self):
        path = self.write("graph.adjlist", "ash birch cedar\nbirch\u00a0elm\u00a0fir\nelm oak\n")
        self.assertRegex(self.bench("stats", path).stderr, "warning: .*line 2 .* no-break spaces")

    def test_marks_within_names_raise_no_doubt(self):
        for content in [
            "from,to\nNew\u00a0York,Rome\nRome,Oslo\n",
            "#\u00a0made\u00a0up\n1 2\n2 3\n",
            "from,to\n10.0.0.1,10001\n10001,1.2.345\n1.2.345,12345\n",
        ]:
            self.assertNotIn("warning", self.bench("stats", self.write("graph", content)).stderr)

    def test_other_formats_are_named(self):
        workbook = io.BytesIO()
        with zipfile.ZipFile(workbook, "w") as archive:
            archive.writestr("[Content_Types].xml", "")
        for name, content in [
            *(("pickle", pickle.dumps([(1, 2)], protocol)) for protocol in (0, 2, 5)),
            ("xlsx", workbook.getvalue()),
            ("DOT", "// made up\ndigraph g\n{\na -> b\n}\n"),
        ]:
            self.refuses(name, "stats", self.write("graph", content))

    def test_the_oldest_tar(self):
        entry = tarfile.TarInfo("graph")
        entry.size = 8
        header = bytearray(entry.tobuf(tarfile.USTAR_FORMAT)[:257].ljust(512, b"\0"))
        header[148:156] = b" " * 8
        header[148:156] = b"%06o\0 " % sum(header)
        content = bytes(header) + b"1 2\n2 3\n".ljust(1536, b"\0")
        self.assertEqual(self.rows("stats", self.write("graph", content))[0]["edges"], "2")

    def test_reverse(self):
        words = ["spread", self.write("graph", "a b 1\nb c 1\n"), "--seeds", self.write("seed", "c"), "-p", "file"]
        self.assertEqual(self.rows(*words, "--directed")[0]["mean"], "1")
        self.assertEqual(self.rows(*words, "--directed", "--reverse")[0]["mean"], "3")
        self.assertIn("--reverse changes nothing", self.bench(*words, "--undirected", "--reverse").stderr)
        self.write("star", "a z\nb z\nc z\n")
        suite = "[figure one]\ngraphs = star\ndirection = directed\nreverse = yes\nmethods = degree\nk = 1\np = 1\n"
        self.bench("run", self.write("mine.ini", suite + f"caption = {'long ' * 900}\n"))
        self.assertEqual(next(csv.DictReader(io.StringIO(self.read("results/mine/one.csv"))))["mean"], "4")

    def test_rounded_weights_under_lt(self):
        words = ["spread", "graph", "--directed", "--model", "lt", "-p", "file", "--seeds", self.write("seed", "150")]
        self.write("graph", "".join(f"{v} 0 0.007\n" for v in range(1, 151)))
        for kernel in ("plain", "forest"):
            found = self.rows(*words, "--runs", "400000", "--kernel", kernel, "--columns", "1,2,3")[0]
            self.assertAlmostEqual(float(found["mean"]), 1 + 1 / 150, delta=4 * float(found["stderr"]))
        self.write("graph", "150 0 0.51\n1 0 0.5\n")
        self.refuses("sum to 1.01", *words)
