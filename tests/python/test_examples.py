"""The examples of the docstrings and of examples/ run, and give what they show."""
import doctest
import inspect
import os
import pathlib
import re
import sys

import networkx as nx
from harness import ROOT, Case, lengthy

import spreadbench as sb


class Examples(Case):
    def test_each_public_name_has_an_example_that_runs(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        names = {"sb": sb, "nx": nx, "pathlib": pathlib}
        for name in sb.__all__:
            with self.subTest(name):
                runner, report = doctest.DocTestRunner(verbose=False), []
                for test in doctest.DocTestFinder().find(getattr(sb, name), name, module=False, globs=names):
                    runner.run(test, out=report.append)
                self.assertEqual(runner.failures, 0, "".join(report))
                self.assertGreater(runner.tries, 0)

    def test_each_parameter_is_described(self):
        for function in filter(inspect.isfunction, (getattr(sb, name) for name in sb.__all__)):
            for parameter in inspect.signature(function).parameters:
                self.assertRegex(function.__doc__, rf"(?m)^ *(\w+, )*{parameter}(, \w+)*:", function.__name__)

    def test_the_readme(self):
        program = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
        self.assertIn("mine", self.call(sys.executable, "-c", program).stdout)

    @lengthy
    def test_the_karate_club(self):
        self.assertIn("[33, 0, 32, 2, 1] Spread(mean=", self.call(sys.executable, ROOT / "examples/karate.py").stdout)

    @lengthy
    def test_the_paper(self):
        printed = self.call(sys.executable, ROOT / "examples/paper.py", "paper", 2).stdout
        self.assertEqual(printed.count("genetic"), 3)
        self.assertIn("genetic:mutation=0.6", self.read("paper/sweep/sweep/mutation.csv"))
        self.assertIn("genetic", self.read("paper/LFR/compare.tex"))

    @lengthy
    def test_the_short_papers(self):
        for name, stem, figure in (
            ("budget_and_groups", "budget/compare", "least-share"),
            ("blocking", "blocking/block", "outbreak"),
            ("contacts", "contacts/compare", "spread"),
        ):
            script = ROOT / f"examples/{name}.py"
            self.assertLess(len(script.read_text().splitlines()), 30)
            self.assertEqual(self.call(sys.executable, script).stderr, "")
            self.assertRegex(self.read(f"{stem}.tex"), r"\nOurs & .*pm")
            self.assertIn("Ours", self.read(f"{stem}/{figure}.svg"))
