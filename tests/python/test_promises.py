"""Python programs written against each release still print the same. See tests/promises."""
import shutil
import sys

from harness import ROOT, Case


class Programs(Case):
    def run_program(self, release):
        shutil.copytree(ROOT / "tests/promises" / release, self.folder, dirs_exist_ok=True)
        self.assertEqual(self.call(sys.executable, "program.py").stdout, self.read("program.py.txt"))

    def test_of_1_1_0(self):
        self.run_program("1.1.0")

    def test_of_1_2_0(self):
        self.run_program("1.2.0")

    def test_of_1_3_0(self):
        self.run_program("1.3.0")
