"""What scripts/other-systems checks, once it has made the builds."""
import gzip
import itertools
import os
import pathlib
import re
import shutil
import sys
import zipfile

from harness import GRAPH, ROOT, Case, rows_of, without_times

CONTACTS = "contacts:n=60:count=1500:steps=40"
FEW = ("-k", 5, "-p", 0.2, "--runs", 300)

# The instruction that does the work of each.
HOT_LOOPS = {
    "bitsweep": "orr",
    "masks": "sub",
    "stepping": "orr",
    "swarm_in_time": "fmul",
    "draws": "fmul",
    "gaps": "usra",
    "decks": "umull",
    "thresholds": "orr",
    "intervals": "eor",
    "swarm": "fmul",
    "targets": "orr",
    "brandes": "fadd",
    "wide_search": "orr",
}


def short_loops(code):
    """The stretches of disassembled code that end in a branch back to their start."""
    lines = re.findall(r"^ *([0-9a-f]+):\t\S+ (.*)", code, re.M)
    for place, (address, text) in enumerate(lines):
        branch = re.match(r"\s(?:b|b\.\w+|[ct]bn?z)\s(?:.* )?([0-9a-f]+) <", text)
        length = (int(address, 16) - int(branch[1], 16)) // 4 if branch else 0
        if 0 < length < 200:
            yield "\n".join(text for _, text in lines[place - length : place])


class Arm(Case):
    def setUp(self):
        super().setUp()
        self.build = pathlib.Path(os.environ["ARM_BUILD"])

    def expect_same(self, *words, code=0):
        """Returns whether this machine could run the command."""
        here = self.bench(*words, code=None)
        if here.returncode == code != 0:
            return False
        self.assertEqual(here.returncode, 0, here.stderr)
        there = self.call("qemu-aarch64", self.build / "bench", *words)
        tables = [[{**row, "isa": ""} for row in without_times(rows_of(done.stdout))] for done in (here, there)]
        self.assertEqual(*tables, words)
        return True

    def test_every_kernel_gives_the_same_numbers(self):
        kernels = set(
            self.bench("compare", GRAPH, "--kernel", "?", code=2).stderr.split("choices: ")[1].strip().split(", ")
        )
        used = set()
        for setting in (
            "-p 0.01",
            "-p 0.2",
            "-p wc",
            "-p trivalency",
            "-p 0.2 --steps 3 --curve",
            "--model lt",
            "--model sir -p 0.1 -q 0.4",
            "--model sir-limited --lambda 1.5",
            "--model si -p 0.1 --steps 4",
        ):
            for kernel, k in itertools.product(sorted(kernels), ("3", "1:3")):
                words = [
                    "compare",
                    GRAPH,
                    "--methods",
                    "gdd" if k == "3" else "gdd,degree",
                    "-k",
                    k,
                    "--runs",
                    300,
                    *setting.split(),
                ]
                if self.expect_same(*words, "--kernel", kernel, code=2):
                    used.add(kernel)
        self.assertEqual(used, kernels)

    def test_so_do_methods_and_measures(self):
        methods = [row for row in self.rows("list", "methods") if "file" not in row["parameters"]]
        static = ",".join(row["name"] for row in methods if row["family"] != "Temporal")
        self.expect_same("compare", GRAPH, "--methods", static, "-k", 5, "-p", 0.1, "--runs", 300, "--certify")
        temporal = ",".join(row["name"] for row in methods if row["family"] == "Temporal")
        for model in ("--model si --certify", "--model sir -q 0.1", "--model sis -q 0.1 --curve"):
            self.expect_same("compare", CONTACTS, "--methods", f"greedy,{temporal}", *FEW, *model.split())
        self.expect_same("rank", GRAPH, "--methods", "degree,pagerank,closeness", "-p", 0.1, "--runs", 100)
        self.expect_same("stats", "lfr:n=500")

    def test_so_do_the_other_questions(self):
        self.write("nodes.csv", "node,cost,team\n" + "".join(f"{v},{1 + v % 4},{v % 3}\n" for v in range(300)))
        self.write("sources.txt", "7\n8\n")
        for question in (
            "compare --costs nodes.csv:cost --budget 9",
            "compare --groups nodes.csv:team -k 5 --methods greedy:for=maximin",
            "compare --reach 20%",
            "block --sources sources.txt -k 5",
            "block --sources sources.txt -k 5 --edges",
        ):
            command, *words = question.split()
            methods = [] if "--methods" in words else ["--methods", "greedy,degree"]
            self.expect_same(command, GRAPH, *methods, *words, "-p", 0.1, "--runs", 300)

    def test_hot_loops_are_vectorised(self):
        for source, instruction in HOT_LOOPS.items():
            code = self.call("aarch64-linux-gnu-objdump", "-d", next(self.build.rglob(f"{source}.simd.c.o"))).stdout
            on_vectors = re.compile(rf"\s{instruction}\s+v\d+\.(16b|4s|2d)")
            self.assertTrue(any(map(on_vectors.search, short_loops(code))), source)


class Manylinux(Case):
    def setUp(self):
        super().setUp()
        self.root = pathlib.Path(os.environ["BARE_ROOT"])
        self.wheel = max(ROOT.glob("dist/*manylinux_2_28*.whl"), key=os.path.getmtime)

    def inside(self, *words, **options):
        return self.call(
            "env",
            "-i",
            "HOME=/trial",
            "PYTHONPATH=/trial/site",
            shutil.which("chroot"),
            self.root,
            "/usr/bin/env",
            "-C",
            "/trial",
            *words,
            **options,
        )

    def test_every_library_has_its_licence(self):
        with zipfile.ZipFile(self.wheel) as wheel:
            names = wheel.namelist()
            listed = wheel.read(next(name for name in names if name.endswith("LIBRARIES.txt"))).decode()
        self.assertNotIn("igraph", " ".join(names) + listed)
        packages = [line.split()[0] for line in listed.splitlines()]
        self.assertGreater(len(packages), sum(".libs/" in name for name in names))
        for package in packages:
            self.assertTrue(any(f"/licenses/{package}/" in name for name in names), package)

    def test_needs_only_python_numpy_and_pandas(self):
        work = self.root / "trial"
        shutil.rmtree(work, ignore_errors=True)
        self.call(
            sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--target", work / "site", self.wheel
        )
        for absent in ("make", "curl", "unzip", "bzip2", "gnuplot", "cc"):
            self.inside("sh", "-c", f"! command -v {absent}")
        command = "python3", "site/bin/spreadbench"

        (work / "readme.py").write_text(re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1])
        self.assertIn("mine", self.inside("python3", "readme.py").stdout)
        self.assertIn("are not drawn", self.inside(*command, "--all", "--quick").stderr)
        self.assertTrue((work / "results/index.html").exists())
        words = "compare", GRAPH, "--methods", "gdd,greedy"
        self.assertEqual(without_times(rows_of(self.inside(*command, *words).stdout)), without_times(self.rows(*words)))

        (work / "mirror").mkdir()
        (work / "mirror/p2p-Gnutella31.txt.gz").write_bytes(gzip.compress(b"1 2\n"))
        with zipfile.ZipFile(work / "mirror/adjnoun.zip", "w") as archive:
            archive.writestr("adjnoun.txt", "1 2\n2 3\n")
        self.assertIn(
            "2 fetched", self.inside(*command, "data", "adjnoun", "p2p-Gnutella31", "--mirror", "mirror").stderr
        )
        self.assertEqual(rows_of(self.inside(*command, "stats", "adjnoun").stdout)[0]["nodes"], "3")


class Pip(Case):
    def setUp(self):
        super().setUp()
        self.environment.update(PIP_NO_INDEX="1", PIP_NO_CACHE_DIR="1", PIP_DISABLE_PIP_VERSION_CHECK="1")
        self.call(sys.executable, "-m", "venv", "--system-site-packages", "venv")
        hook = "import build_backend; print(build_backend.build_sdist('.'))"
        self.sdist = self.call(
            sys.executable, "-Bc", hook, env={"PYTHONPATH": str(ROOT / "python/wheel_tools")}
        ).stdout.strip()
        self.call("tar", "xf", self.sdist)
        self.sources = self.folder / self.sdist.removesuffix(".tar.gz")

    def install(self, *words):
        self.call("venv/bin/pip", "install", *words)
        self.assertIn("Spread(mean=", self.call("venv/bin/python", ROOT / "examples/karate.py").stdout)
        words = "compare", GRAPH, "--methods", "gdd,greedy"
        self.assertEqual(
            without_times(rows_of(self.call("venv/bin/spreadbench", *words).stdout)), without_times(self.rows(*words))
        )

    def test_from_the_sdist(self):
        self.assertIn("Metadata-Version: 2.4", (self.sources / "PKG-INFO").read_text())
        self.install(self.sdist)

    def test_from_a_git_url(self):
        for words in (
            ["init"],
            ["add", "."],
            ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Start"],
        ):
            self.call("git", "-C", self.sources, *words)
        self.install(f"git+file://{self.sources}")

    def test_editable(self):
        self.install("-e", self.sources)
        (self.sources / "python/spreadbench/edited.py").write_text("print('edited')")
        self.assertEqual(self.call("venv/bin/python", "-m", "spreadbench.edited").stdout, "edited\n")

    def test_a_failure_names_what_is_lacking_and_nothing_else(self):
        words = "venv/bin/pip", "install", self.sdist
        self.assertIn("without zlib", self.call(*words, env={"PKG_CONFIG_LIBDIR": "none"}, code=1).stderr)
        self.assertNotIn("apt-get", self.call(*words, env={"CFLAGS": "--no-such-flag"}, code=1).stderr)
