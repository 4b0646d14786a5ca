import bz2
import gzip
import io
import lzma
import random
import resource
import tarfile
import unittest
import zipfile

from harness import GRAPH, SANITIZED, Case, without_times


def zipped(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def tarred(content):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w:bz2") as archive:
        entry = tarfile.TarInfo("folder/graph")
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
    return out.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress, tarred, lambda content: zipped(README="about", graph=content)]


def forms_of(nodes, edges):
    def lines(form):
        return "".join(form.format(u, v) for u, v in edges)

    plain = lines("{} {}\n")
    yield from (pack(plain.encode()) for pack in PACKERS)
    yield ("To;From\r\n" + lines("{1};{0}\r\n")).encode("utf-16")
    yield "% sym unweighted\n" + plain
    yield f"%%MatrixMarket matrix coordinate pattern symmetric\n{nodes} {nodes} {len(edges)}\n" + plain
    yield f"*Vertices {nodes}\n*Edges\n" + plain
    yield f"{nodes} {len(edges)}\n" + "".join(
        " ".join(str(u + v - w) for u, v in edges if w in (u, v)) + "\n" for w in range(1, nodes + 1)
    )
    ids = range(nodes, 0, -1)
    yield "graph [\n" + "".join(f"node [ id {v} ]\n" for v in ids) + lines("edge [ source {} target {} ]\n") + "]\n"
    yield (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">'
        + "".join(f'<node id="{v}"/>' for v in ids)
        + lines('<edge source="{}" target="{}"/>')
        + "</graph></graphml>"
    )


class Formats(Case):
    def test_every_form_gives_the_same_numbers(self):
        chance = random.Random(1)
        edges = sorted({(v, chance.randrange(1, v)) for v in range(2, 61) for _ in range(2)})
        words = [
            "compare",
            "-",
            "--methods",
            "voterank,mcc,greedy:worlds=20",
            "-k",
            "1:4",
            "-p",
            "trivalency",
            "--runs",
            "200",
        ]
        expected = without_times(self.rows(*words, input="".join("%d\t%d\n" % edge for edge in edges).encode()))
        chance.shuffle(edges)
        for form in forms_of(60, edges):
            words[1] = self.write("graph", form)
            self.assertEqual(without_times(self.rows(*words)), expected, form[:40])

    def test_a_line_of_a_mebibyte(self):
        self.assertEqual(self.rows("stats", self.write("graph", "a" * 2**20 + " b\nb c\n"))[0]["nodes"], "3")


class Refusals(Case):
    def test_of_graphs(self):
        for message, content, *more in [
            ("graph: the file is empty", ""),
            ("empty but for comments", "# nothing\n"),
            ("binary", bytes(range(1, 200))),
            ("line 2: '3' has one field", "1 2\n3\n4 5\n"),
            ("not a square one", "0 1 1 0 1\n1 0 0 0 0\n1 0 0 1 0\n0 0 1 0 0\n"),
            (
                "declares 3 entries, but the file has 1",
                "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n",
            ),
            ("declares 5 edges", "% sym\n% 5 3 3\n1 2\n"),
            ("declares 4 nodes", "4 3\n2\n1\n", "--input-format", "metis"),
            ("declares 4 vertices", "*Vertices 4\n1 a\n"),
            ("line 2: '#N/A' is a spreadsheet's error", "1,2\n#N/A,3\n3,4\n"),
            ("never closed", 'a,b\n"c,d\n'),
            ("JSON", '{"nodes": []}'),
            ("choose with --member", zipped(a="1 2\n", b="3 4\n")),
            ("longer than the limit", "a" * 2**23 + " b\n"),
            ("line 2: the weight '7' is not a probability", "1 2 0.5\n2 3 7\n", "-p", "file"),
            ("two different probabilities", "1 2 0.5\n2 1 0.25\n", "-p", "file"),
        ]:
            self.refuses(message, "select", self.write("graph", content), "--method", "degree", *more)
        self.refuses("absent.txt: cannot open it", "stats", "absent.txt")

    def test_of_damaged_archives(self):
        content = "".join(f"{v} {v * v % 977}\n" for v in range(3000)).encode()
        for pack in PACKERS:
            whole = pack(content)
            middle = len(whole) // 2
            for broken in (whole[:middle], whole[:middle] + bytes([whole[middle] ^ 4]) + whole[middle + 1 :]):
                self.refuses("truncated or damaged", "stats", self.write("graph", broken))

    def test_of_seeds_and_settings(self):
        for message, seeds, *more in [
            ("line 2: unknown seed '999'", "1\n999\n"),
            ("line 3: the seed '1' is repeated", "1\n2\n1\n"),
            ("only 300 nodes", "1\n", "-k", "301"),
            ("probability from 0 to 1", "1\n", "-p", "1.5"),
            ("probability from 0 to 1", "1\n", "-p", "-0.1"),
            ("probability from 0 to 1", "1\n", "-p", "nan"),
            ("--runs must be a whole number from 1", "1\n", "--runs", "0"),
            ("the model si", "1\n", "--model", "sir", "-q", "0"),
        ]:
            self.refuses(message, "spread", GRAPH, "--seeds", self.write("seeds", seeds), *more)

    def test_of_broken_markup(self):
        for content in ("graph [ node [ id 1 ]", "graph [ edge [ source 1 target 2 ] ]", "<graphml><graph><node id="):
            self.refuses("not valid G", "stats", self.write("graph", content))

    @unittest.skipIf(SANITIZED, "ASan cannot start under a cap on memory")
    def test_of_lying_headers_under_caps(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
            resource.setrlimit(resource.RLIMIT_CPU, (2, 2))

        banner = "%%MatrixMarket matrix coordinate pattern general\n"
        for content in (
            banner + "2000000000 2000000000 1\n1 2\n",
            banner + "3 3 999999999999\n1 2\n",
            "*Vertices 99999999999\n*Edges\n1 2\n",
            "*Vertices 2000000000\n*Edges\n1 2\n",
            "2000000000 1\n2\n1\n",
            "% sym\n% 999999999999 5 5\n1 2\n",
        ):
            self.refuses("declares", "stats", self.write("lie.graph", content), "--threads", "1", preexec_fn=cap)
        laughs = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
        for content in (
            f'<!DOCTYPE graphml [<!ENTITY e0 "ha">{laughs}]><graphml><graph><node id="&e12;"/></graph></graphml>',
            f'<!DOCTYPE gexf [<!ENTITY big "{"a" * 50000}">]><gexf><node id="{"&big;" * 50000}"/></gexf>',
            '<!DOCTYPE graphml [<!ENTITY outer SYSTEM "lie.graph">]><graphml>&outer;</graphml>',
            "<graphml>" + "<graph><node id='a'>" * 500000,
            "<gexf>" + "<nodes>" * 1000000,
            "graph [ " + "a [ " * 1000000,
        ):
            self.refuses("the limit", "stats", self.write("deep", content), "--threads", "1", preexec_fn=cap)

    def test_an_entity_from_an_outside_dtd_is_not_dropped(self):
        text = """<!DOCTYPE graphml SYSTEM "names.dtd" [<!ENTITY own "x">]>
<graphml><graph edgedefault="undirected"><node id="a&amp;&#65;"/><node id="a&own;"/><node id="a%s"/>
<edge source="a" target="ax"/></graph></graphml>"""
        self.refuses("line 2: the entity 'eacute' is not defined", "stats", self.write("g.graphml", text % "&eacute;"))
        self.assertEqual(self.rows("stats", self.write("g.graphml", text % ""))[0]["nodes"], "3")
