"""The README and the manual say what the program does."""
import os
import pathlib
import re
import shlex

from harness import BUILD, ROOT, STRIDE, Case, lengthy, rows_of

DATA = pathlib.Path(os.environ.get("DATA_DIR", ROOT / "datasets")).resolve()


def commands_in(page):
    """Each command of the page's shell blocks, with the lines that it is shown to print."""
    for kind, block in re.findall(r"```(sh|console)\n(.*?)```", (ROOT / page).read_text(), re.S):
        block = block.replace("\\\n", "")
        for entry in re.split(r"(?m)^\$ ", block)[1:] if kind == "console" else block.splitlines():
            command, *shown = entry.strip().splitlines()
            yield command, shown


class Commands(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "build").mkdir()
        (self.folder / "build/bench").symlink_to(BUILD / "bench")
        (self.folder / "examples").symlink_to(ROOT / "examples")

    def expect_table(self, shown, printed):
        header, *rows = (line.split() for line in shown)
        self.assertEqual(len(rows), len(rows_of(printed)))
        for cells, row in zip(rows, rows_of(printed)):
            for column, cell in zip(header, cells):
                if "seconds" not in column and cell != row[column]:
                    self.assertEqual(cell, f"{float(row[column]):.6g}", column)

    def run_page(self, page):
        """Returns how many tables were compared."""
        tables = 0
        for command, shown in commands_in(page):
            if command.startswith("make "):
                # These build and run this very test. .ci/run calls each of them.
                target = shlex.split(command)[1]
                self.assertRegex((ROOT / ".ci/run").read_text(), rf"(?m)\bmake (-f Makefile.)?{target}\b")
                continue
            real = "ca-GrQc" in command
            if real and not list(DATA.glob("ca-GrQc*")):
                continue
            command = command.replace("--all", "--all --quick --figures pareto")
            done = self.call("sh", "-c", command, env={"DATA_DIR": str(DATA)} if real else {})
            self.assertNotIn("warning:", done.stderr, command)
            if shown:
                self.expect_table(shown, done.stdout)
                tables += 1
        return tables

    @lengthy
    def test_of_the_readme(self):
        self.run_page("README.md")
        self.assertIn("<figure", self.read("build/mine/index.html"))

    def test_of_the_tutorial(self):
        self.assertGreaterEqual(self.run_page("docs/tutorial.md"), 4)
        self.assertIn("%PDF", (self.folder / "build/first/compare/spread.pdf").read_text(errors="replace"))
        self.assertIn("VoteRank", self.read("build/paper/compare.tex"))


class Pages(Case):
    def test_every_link_leads_somewhere(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            for path, place in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                if place:
                    titles = re.findall(r"(?m)^#+ (.*)", target.read_text())
                    places = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
                    self.assertIn(place, places, f"{page.name}: {path}")

    def test_the_table_of_what_works_where(self):
        questions = {
            "Spread": "compare --methods degree -k 2",
            "Budgets": "compare --methods degree --costs degree --budget 3 --groups communities",
            "Fewest": "compare --methods degree --reach 2",
            "Blocking": "block --methods degree -k 2",
            "Ranking": "rank --methods degree",
            "Dismantling": "dismantle --methods degree",
            "`greedy` for seeds": "select --method greedy:loss=0.1 -k 2",
            "`greedy` for fairness": "select --method greedy:for=maximin:loss=0.1 -k 2 --groups communities",
            "`greedy` for blocking": "block --methods greedy:worlds=8 -k 2",
            "`opim`": "compare --methods opim:eps=0.5 -k 2 --certify",
        }
        static, contacts = "grid:n=16", "contacts:n=16:count=200:steps=9"
        columns = [
            (static, ["ic", "lt", "sir", "sir-limited", "si", "sir-continuous"]),
            (static, ["sis --steps 3"]),
            (static, ["threshold"]),
            (contacts, ["si"]),
            (contacts, ["ic", "sir -q 0.5", "sis -q 0.5"]),
        ]
        rows = re.findall(r"(?m)^\| (.*?) \| ((?:(?:yes|no) \| ?){5})$", (ROOT / "docs/scope.md").read_text())
        self.assertEqual(len(rows), len(questions))
        for (label, cells), (start, question) in list(zip(rows, questions.items()))[::STRIDE]:
            self.assertTrue(label.lstrip("[").startswith(start), label)
            for cell, (graph, models) in zip(re.findall("yes|no", cells), columns):
                for model in models[:1] if "certify" in question and cell == "yes" else models:
                    exact = graph == contacts and model != "si" or model == "threshold"
                    words = f"{question.replace(':loss=0.1', '') if exact else question} {graph} --model {model}"
                    with self.subTest(words):
                        self.bench(*words.split(), "-p", 0.2, code=0 if cell == "yes" else 2)

    def test_each_method_is_explained_once(self):
        registry = re.findall(r"ROW\((\w+)\)", (ROOT / "src/select/registry.c").read_text())
        rows = self.rows("list", "methods")
        names = sorted(name.replace("_", "-") for name in registry if name not in ("seeds", "scores"))
        self.assertEqual(sorted(row["name"] for row in rows), names)
        families = [row["family"] for row in rows]
        self.assertEqual(families, sorted(families, key=families.index))
        for row in rows:
            text = self.bench("list", "methods", row["name"]).stdout
            self.assertRegex(text, r"\nFormula +\S")
            self.assertEqual(" ".join(text.split()).count("Default: "), len(row["parameters"].split()))
        self.assertIn("KSII", self.bench("list", "methods", "NCCDH").stdout)
        self.refuses("voterank", "list", "methods", "votrank")

    def test_help_starts_with_an_example_and_has_rare_options_last(self):
        text = self.bench("compare", "--help").stdout
        self.assertEqual(text.splitlines()[2], "Example:")
        self.assertLess(text.index("--methods A,B  "), text.index("Rarely needed:"))
        self.assertLess(text.index("Rarely needed:"), text.index("--encoding"))
        self.assertNotIn("The model:", self.bench("stats", "--help").stdout)
