"""Tables and figures as a paper needs them, and results on a terminal."""
import itertools
import math
import os
import pty
import re
import xml.etree.ElementTree

from harness import GRAPH, Case, rows_of, without_times

GRID = "grid:n=100"
COMPARE = "compare", GRAPH, GRID, "--methods", "random,degree,gdd", "-k", "1,9", "-p", 0.2, "--runs", 2000


def body_of(latex):
    """Each row's cells, by its first."""
    rows = [line[:-3].split(" & ") for line in latex.splitlines() if line.endswith(" \\\\")]
    return {cells[0]: cells[1:] for cells in rows}


def array_in(script, name):
    return re.findall(r'"[^"]*"|\w+', re.search(rf"array {name}\[\d+\] = \[(.*?)\]\n", script, re.S)[1])


class Tables(Case):
    def test_methods_are_rows_and_digits_match_the_error(self):
        latex = self.bench(*COMPARE, "--format", "latex", "--width", "7in").stdout
        self.assertIn(rf"\multicolumn{{2}}{{c}}{{{GRAPH}}} & \multicolumn{{2}}{{c}}{{{GRID}}}", latex)
        body, rows = body_of(latex), self.rows(*COMPARE)
        self.assertEqual(body["Method"], ["k = 1", "k = 9"] * 2)
        for method in ("random", "degree", "gdd"):
            own = [row for row in rows if row["method"] == method]
            for cell, row in zip(body[method], own):
                value, margin = re.findall(r"[\d.]+", cell)
                decimals = len(margin.partition(".")[2])
                self.assertEqual(value, f"{float(row['mean']):.{decimals}f}")
                self.assertEqual(margin, f"{1.959964 * float(row['stderr']):.{decimals}f}")
                self.assertIn(len(margin.replace(".", "").lstrip("0")), (1, 2))
                self.assertEqual("textbf" in cell, float(row["gap_to_best"]) <= 1.959964 * float(row["gap_stderr"]))
        self.assertEqual(["textbf" in body[name][0] for name in ("random", "degree", "gdd")], [False, True, True])

    def test_percentages_and_a_second_measure(self):
        self.write("path.txt", "a b\nb c\nc d\n")
        self.write("teams.csv", "node,team\na,x\nb,x\nc,y\nd,y\n")
        words = "path.txt --methods degree -k 1 -p 1 --steps 1 --groups teams.csv --format latex --percent"
        body = body_of(self.bench("compare", *words.split()).stdout)
        self.assertEqual((body["Method"], body["degree"]), (["Spread", "Worst group"], ["75", "50"]))

    def test_numbers_that_read_the_same_are_both_bold(self):
        self.write("path.txt", "a b\nb c\n")
        self.write("worth.csv", "node,benefit\na,1000.25\nb,1000.125\nc,1\n")
        words = "path.txt --methods degree,greedy -k 1 -p 0 --benefits worth.csv".split()
        self.assertEqual([row["mean"] for row in self.rows("compare", *words)], ["1000.125", "1000.25"])
        body = body_of(self.bench("compare", *words, "--format", "latex").stdout)
        self.assertEqual(body["degree"] + body["greedy"], [r"\textbf{1000}"] * 2)

    def test_a_heading_says_k_once_and_the_note_explains_a_reference(self):
        keys = f"graphs = {GRID}\nmethods = degree, random\nreference = gdd\nplot = table\n"
        self.bench("run", self.write("s.ini", f"[figure f]\n{keys}panels = 2, 4\npanel-label = k =\nk = $panel\n"))
        self.assertEqual(body_of(self.read("results/s/f.tex"))["Method"], ["k = 2", "k = 4"])
        self.assertIn("below the rule are for scale", self.read("results/s/f.tex"))

    def test_the_picture_has_the_shape_of_the_latex_and_the_ceiling_stands_apart(self):
        self.bench("rank", GRAPH, GRID, "--methods", "degree,kshell", "-p", "critical", "--runs", 99, "--out", "out")
        latex = self.read("out/rank.tex")
        self.assertIn("\\midrule\nCeiling", latex)
        self.assertNotIn("textbf", "".join(body_of(latex)["Ceiling"]))
        texts = xml.etree.ElementTree.fromstring(self.read("out/rank/table.svg")).findall(".//{*}text")
        drawn = ["".join(text.itertext()).strip() for text in texts]
        cells = [re.sub(r"\\textbf\{|\}", "", cell).replace("$\\pm$", "±") for cell in body_of(latex)["kshell"]]
        self.assertEqual(drawn[drawn.index("kshell") + 1 : drawn.index("Ceiling")], cells)

    def test_a_terminal_shows_the_columns_that_matter(self):
        def header(*options):
            ours, theirs = pty.openpty()
            self.bench("compare", GRID, "--methods", "degree", "-k", 1, *options, stdout=theirs)
            text = os.read(ours, 4096).decode()
            os.close(ours), os.close(theirs)
            return text.splitlines()[0].split()

        self.assertEqual(header(), "method k mean stderr fraction gap_to_best gap_stderr select_seconds".split())
        self.assertIn("error_of", header("--format", "table"))


class Graphs(Case):
    def test_several_give_the_rows_of_each(self):
        for command, *words in (
            ["compare", "-k", "2%,5%", "--groups", "communities"],
            ["compare", "--costs", "degree", "--budget", 4, "--groups", "communities", "--by-group"],
            ["block", "-k", 3],
            ["rank", "--runs", 50],
        ):
            words += ["--methods", "degree,gdd", "-p", "critical"]
            alone = [{"graph": graph, **row} for graph in (GRAPH, GRID) for row in self.rows(command, graph, *words)]
            self.assertEqual(without_times(self.rows(command, GRAPH, GRID, *words)), without_times(alone))
        self.refuses("given twice", "rank", GRID, GRID, "--methods", "degree")

    def test_each_has_a_table_of_its_own(self):
        for name, cheap in (("a.txt", 1), ("b.txt", 3)):
            self.write(name, "1 2\n2 3\n")
            self.write(f"{name}.costs", "".join(f"{v} {1 if v == cheap else 9}\n" for v in (1, 2, 3)))
        words = "a.txt b.txt --methods degree --costs $graph.costs --budget 1 --chosen"
        self.assertEqual([row["node"] for row in self.rows("block", *words.split())], ["1", "3"])


class Figures(Case):
    def test_a_method_keeps_a_colour_that_no_other_in_its_figures_has(self):
        sets = ["degree, gdd", "kshell, nc", "degree, gdd, kshell, nc, voterank, nccdh, mdd, cca"]
        figures = "".join(f"[figure f{i}]\nmethods = {names}\n" for i, names in enumerate(sets))
        self.bench("run", self.write("a.ini", f"[suite]\ngraphs = {GRID}\nk = 1:3\nruns = 50\n{figures}"))
        colour_of = {}
        for i in range(len(sets)):
            script = self.read(f"results/a/f{i}.gp")
            self.assertIn('heading = ""', script)
            for name, colour in zip(array_in(script, "series_title"), array_in(script, "series_colour")):
                self.assertEqual(colour_of.setdefault(name, colour), colour)
        # Without red cones or without green ones, about one channel for both is left, and the blue one.
        seen = [
            ((red + 2 * green) / 3, blue) for red, green, blue in (bytes.fromhex(c[2:]) for c in colour_of.values())
        ]
        self.assertEqual(len(seen), 8)
        self.assertGreater(min(math.dist(a, b) for a, b in itertools.combinations(seen, 2)), 40)

    def test_multiples_of_the_threshold_are_drawn_as_such(self):
        self.bench("compare", GRAPH, GRID, "--methods", "degree", "-p", "1:2:0.5*threshold", "--runs", 9, "--out", "o")
        rows, script = rows_of(self.read("o/compare/spread.csv")), self.read("o/compare/spread.gp")
        column = list(rows[0])[int(re.search(r"x_column = (\d+)", script)[1]) - 1]
        self.assertEqual([row[column] for row in rows], ["1", "1.5", "2"] * 2)
        self.assertIn("multiples of the threshold", self.read("o/compare/spread.svg"))
