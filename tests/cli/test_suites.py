import json
import random
import xml.etree.ElementTree

from harness import GRAPH, SUITE, Case, lengthy, rows_of


class Suites(Case):
    def test_all_runs_without_datasets_and_says_so(self):
        done = self.bench("--all", "--quick", "--figures", "leaderboard,pareto,fig3")
        self.assertIn("only generated graphs", done.stderr)
        self.assertEqual({row["verdict"] for row in rows_of(done.stdout)}, {"not tested"})
        rows = rows_of(self.read("results/overview/leaderboard.csv"))
        self.assertEqual({row["graph"] for row in rows}, {"generated-powerlaw", "generated-smallworld"})
        # The others answer other questions, but for local-gravity, which takes time in nodes times edges.
        others = {"corehd", "anneal", "myopic", "acquaintance", "netshield", "local-gravity"}
        listed = {row["name"] for row in self.rows("list", "methods") if row["family"] != "Temporal"} - others
        self.assertEqual({row["method"].split(":")[0] for row in rows}, listed | {"bound on the optimum"})
        self.assertIn("Quick run", self.read("results/overview/pareto.svg"))

    def test_gnuplot_has_nothing_to_say_of_bands_on_an_axis_far_from_zero(self):
        done = self.bench("compare", GRAPH, "--methods", "degree,gdd", "-k", "21:60", "--runs", 100000, "--out", "thin")
        self.assertNotIn("warning", done.stderr)

    @lengthy
    def test_no_picture_is_huge(self):
        self.assertNotIn('.gp" line', self.bench("--all", "--quick").stderr)
        pictures = [path for ending in ("svg", "pdf") for path in self.folder.rglob(f"*.{ending}")]
        self.assertIn("scaling.svg", [path.name for path in pictures])
        self.assertEqual([path.name for path in pictures if not 1_000 < path.stat().st_size < 2_000_000], [])

    @lengthy
    def test_a_copy_of_each_paper_runs_on_other_graphs(self):
        for name, figures in [("gdd", 5), ("voterank", 9), ("idd", 11), ("nccdh", 6)]:
            lines = self.bench("list", "suites", name).stdout.splitlines()
            text = "\n".join("graphs = powerlaw:n=200:m=2" if line.startswith("graphs") else line for line in lines)
            self.bench("run", self.write(name + ".ini", text), "--quick")
            for ending in ("csv", "gp", "svg", "pdf"):
                self.assertEqual(len(list(self.folder.glob(f"results/{name}/*.{ending}"))), figures)

    def test_gnuplot_redraws_from_the_csv_alone(self):
        self.bench("run", self.write("mine.ini", SUITE))
        for name in ("first.csv", "first.gp"):
            self.write(name, self.read("results/mine/" + name))
        self.call("gnuplot", "first.gp")
        self.assertEqual(self.read("first.svg"), self.read("results/mine/first.svg"))
        self.write("first.csv", "".join(self.read("first.csv").splitlines(True)[:-1]))
        self.call("gnuplot", "first.gp")
        self.assertNotEqual(self.read("first.svg"), self.read("results/mine/first.svg"))
        self.assertEqual(json.loads(self.read("results/run.json"))["format_version"], 1)

    def test_claims_get_each_verdict(self):
        rules = {
            "holds": "degree > random",
            "does not hold": "random > degree",
            "too close to call": "degree > in-degree",
            "not tested": "gdd > degree",
        }
        text = SUITE.replace("voterank", "in-degree") + "".join(
            f"[claim {name}]\nfigure = first\nrule = {rule}\n" for name, rule in rules.items()
        )
        text += "[claim does not hold by so much]\nfigure = first\nrule = degree > random\nby = 5000%\n"
        rows = self.rows("run", self.write("mine.ini", text))
        self.assertEqual([row["verdict"] for row in rows], [*rules, "does not hold"])

    def test_untidy_files_read_as_clean_ones(self):
        def results(content):
            self.bench("run", self.write("mine.ini", content), env={"PATH": ""})
            return self.read("results/mine/first.csv"), self.read("results/mine/second.csv")

        expected = results(SUITE)
        for seed in range(25):
            pick = random.Random(seed).choice
            lines = []
            for line in SUITE.splitlines():
                key, equals, value = line.partition(" = ")
                if equals:
                    value = value.replace(", ", pick([",", " , ", ",\n   "])) + pick(["", " ", " # why", "\t; why"])
                    line = pick(["", "  "]) + pick([key, key.upper()]) + pick(["=", " = ", "\t=\t"]) + value
                lines += [line] + pick([[], [], [""], ["# note"], ["; note"], ["% note"]])
            text = ("\n".join(lines) + pick(["", "\n"])).replace("\n", pick(["\n", "\r\n", "\r"]))
            self.assertEqual(results(text.encode(pick(["utf-8", "utf-8-sig", "utf-16"]))), expected, text)

    def test_slips_are_refused_before_any_work(self):
        for message, old, new in [
            ("line 6: unknown key 'rnus'; did you mean 'runs'?", "runs", "rnus"),
            ("newer spreadbench", "version = 1", "version = 2"),
            ("line 13: p must be a probability", "0.05, 0.1", "0.05, 7"),
            ("'voterank'", "voterank", "votrank"),
            ("given twice", "k = 5\n", "k = 5\nk = 6\n"),
            ("already a figure", "second", "first"),
        ]:
            self.refuses(message, "run", self.write("mine.ini", SUITE.replace(old, new)))
            self.assertFalse((self.folder / "results").exists())


NAMES = ['say "x"', "it's", "`touch ran`", "@home", "a_b^c", "<script>", "=1+1", "two\nlines", "網絡", "$x \\ {&}"]


class Names(Case):
    def test_of_nodes_stay_text(self):
        self.write("graph", "from,to\n" + "".join('hub,"%s"\n' % name.replace('"', '""') for name in NAMES))
        words = ["select", "graph", "--method", "degree", "-k", "100%"]
        self.assertEqual(
            {row["node"] for row in json.loads(self.bench(*words, "--format", "json").stdout)}, {"hub", *NAMES}
        )
        printed = self.bench(*words).stdout
        self.assertEqual(
            {row["node"] for row in rows_of(printed)},
            {"hub", *("'" + name if name[0] in "=@" else name for name in NAMES)},
        )
        self.assertEqual(self.rows("spread", "graph", "--seeds", self.write("seeds", printed))[0]["k"], "11")

    def test_of_files_and_figures_stay_text(self):
        # A PDF may need a font for each character; see docs/installing.md.
        formats = {name: "svg,pdf" if name.isascii() else "svg,png" for name in NAMES}
        for name in NAMES:
            self.write(name, "1 2\n2 3\n")
            options = "--runs", 50, "--out", "out", "--picture-formats", formats[name]
            self.bench("compare", name, "--methods", "degree,gdd", "-k", "1,2", *options)
            self.assertEqual(json.loads(self.read("out/run.json"))["datasets"][0]["name"], name)
            self.assertEqual(rows_of(self.read("out/compare/spread.csv"))[0]["graph"].lstrip("'"), name)
            self.expect_text("out/compare/spread.svg", name.replace("\n", " "))
            self.assertNotIn("<script>", self.read("out/index.html"))
        single_lines = [name for name in NAMES if "\n" not in name]
        self.bench(
            "run",
            self.write(
                "mine.ini",
                SUITE.split("[figure")[0]
                + "".join(
                    f"[figure {name}]\ntitle = {name}\nk = 1\npicture-formats = {formats[name]}\n"
                    for name in single_lines
                ),
            ),
        )
        for name in single_lines:
            self.expect_text(f"results/mine/{name}.svg", name)
        self.assertIn("&lt;script&gt;", self.read("results/index.html"))
        self.assertEqual(list(self.folder.rglob("ran")), [])

    def expect_text(self, picture, text):
        spans = xml.etree.ElementTree.fromstring(self.read(picture)).findall(".//{*}text")
        self.assertIn(text, ["".join(span.itertext()) for span in spans])
