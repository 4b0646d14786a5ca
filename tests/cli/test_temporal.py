"""Temporal networks on the command line, in suites and for added programs."""
import gzip
import itertools
import os
import pathlib
import sys

from harness import ROOT, STRIDE, Case, rows_of, without_times

CONTACTS = "contacts:n=60:count=1500:steps=40"
CHAIN = "source,target,time\na,b,0\nb,c,20\nc,d,40\nd,e,100\n"
LATEST = """import os
rows = [line.split() for line in open(os.environ["SB_CONTACTS"])]
assert int(rows[-1][2]) <= int(os.environ["SB_CONTACT_STEPS"])
print(*rows[-1][: 2 if os.environ.get("SB_BLOCK") == "edges" else 1])
"""
DATA = pathlib.Path(os.environ.get("DATA_DIR", ROOT / "datasets")).resolve()


class Commands(Case):
    def setUp(self):
        super().setUp()
        self.write("chain.csv", CHAIN)
        self.write("a.txt", "a\n")
        self.spread = "spread", "chain.csv", "--seeds", "a.txt", "-p", 1

    def test_times_are_kept_only_when_asked_and_never_dropped_in_silence(self):
        self.assertIn(
            "times in column 3 were dropped, and --temporal keeps them", self.bench("stats", "chain.csv").stderr
        )
        self.assertNotIn("contacts", self.rows("stats", "chain.csv")[0])
        row = self.rows("stats", "chain.csv", "--temporal")[0]
        self.assertEqual((row["contacts"], row["steps"]), ("4", "6"))
        done = self.bench("compare", "chain.csv", "--temporal", "--methods", "degree,strength", "-k", 1)
        self.assertEqual(
            [line.split(";")[0] for line in done.stderr.splitlines() if "aggregate" in line],
            ["degree: sees the aggregate, without times"],
        )
        self.refuses("question about a static graph", "dismantle", CONTACTS, "--methods", "degree")
        self.assertEqual(len(self.rows("dismantle", CONTACTS, "--aggregate", "--methods", "degree")), 1)
        self.refuses("needs contacts", "select", "chain.csv", "--method", "strength", "-k", 1)
        self.refuses("--start is for contacts", *self.spread, "--start", 1)
        self.refuses("has no times", "stats", "grid:n=9", "--window", 3)

    def test_a_mark_that_may_be_between_thousands_is_doubted(self):
        for text, doubted in (('a,b,"1,200"', True), ("a;b;1.200", True), ("a,b,1.200", False), ("a;b;0,125", False)):
            told = self.bench("stats", self.write("marks.csv", f"{text}\n"), "--time", 3, "--header", "no").stderr
            self.assertEqual("was read as 1.2;" in told, doubted, text)
        self.write("costs.csv", "node;benefit\na;1,5\nb;1.200\n")
        self.refuses("line 3: some numbers have a comma", *self.spread, "--benefits", "costs.csv")

    def test_the_conventions_of_the_models(self):
        for options, mean in (
            ([], 5),
            (["--window", "1min"], 2),
            (["--model", "ic"], 4),
            (["--steps", 2], 3),
            (["--start", 1], 1),
            (["--shuffle", "reverse"], 2),
            (["--shuffle", "reverse", "--repeat", 2], 3),
            (["--model", "sis", "-q", 1], 0),
            (["--model", "sir", "--period", "20s"], 4),
            (["--until", 100], 4),
            (["--learn", "20%"], 1),
        ):
            with self.subTest(options):
                row = self.rows(*self.spread, "--temporal", *options)[0]
                self.assertEqual(float(row["mean"]), mean)
        self.assertEqual(self.rows(*self.spread, "--temporal")[0]["model"], "si")
        curve = self.rows(*self.spread, "--temporal", "--curve")
        self.assertEqual(
            [(int(row["step"]), int(row["mean"])) for row in curve], list(enumerate([1, 2, 3, 4, 4, 4, 5]))
        )
        for message, options in (
            ("not defined on contacts", ["--model", "lt"]),
            ("wc and trivalency", ["-p", "wc"]),
            ("before the last step", ["--start", 6]),
            ("shorter than the window", ["--model", "sir", "--period", 5]),
            ("such as 900", ["--window", "4m"]),
            ("keep no contact", ["--from", 500]),
            ("leaves no step", ["--drop-quiet", "90%"]),
            ("no contact for the methods", ["--learn", "1%"]),
            ("cannot simulate", ["--kernel", "swarm"]),
        ):
            self.refuses(message, *self.spread, "--temporal", *options)

    def test_every_question_works_or_is_refused_with_its_cause(self):
        questions = (
            ["compare", "-k", "1,3"],
            ["compare", "-k", 2, "--curve"],
            ["compare", "-k", 2, "--certify"],
            ["compare", "--costs", "degree", "--budget", 6],
            ["compare", "--reach", 8],
            ["compare", "-k", 2, "--benefits", "random"],
            ["compare", "-k", 2, "--groups", "communities", "--by-group"],
            ["block", "-k", "1,2"],
            ["block", "-k", 2, "--edges"],
            ["block", "--costs", "degree", "--budget", 6, "--sources", "fixed:count=2"],
            ["rank", "--methods", "degree,temporal-katz"],
        )
        models = (
            ["--model", "si"],
            ["--model", "sir", "-q", 0.2, "--start", "random"],
            ["--model", "sis", "-q", 0.1, "--learn", "50%"],
        )
        for (command, *question), model in list(itertools.product(questions, models))[::STRIDE]:
            with self.subTest(command=command, question=question, model=model):
                methods = "degree,mcc,dynamic-degree-discount,myopic:runs=32," + (
                    "greedy" if model[1] == "si" else "greedy:worlds=16"
                )
                if command == "block" and model[1] == "si":
                    methods += ":worlds=16"
                words = command, CONTACTS, "--methods", methods, *question, *model, "-p", 0.2, "--runs", 64
                if "--certify" in question and model[1] != "si":
                    self.refuses("not monotone on contacts", *words)
                    continue
                one, three = (without_times(self.rows(*words, "--threads", threads)) for threads in (1, 3))
                self.assertTrue(one)
                self.assertEqual(one, three)

    def test_methods_and_programs_see_only_the_past(self):
        self.write("latest.py", LATEST)
        self.write(
            "stars.txt",
            "".join(f"{hub} n{i} {t}\n" for hub, t, count in (("z", 0, 3), ("a", 9, 6)) for i in range(count)),
        )
        common = "stars.txt", "--time", 3, "-k", 1, "--directed"
        added = "--with", f"mine={sys.executable} latest.py"
        for learn, hub in (([], "a"), (["--learn", "50%"], "z")):
            for method in ("degree", "strength", "greedy"):
                self.assertEqual(self.rows("select", *common, "--method", method, "-p", 0.5, *learn)[0]["node"], hub)
            self.assertEqual(self.rows("select", *common, *added, *learn)[0]["node"], hub)
            cut = self.rows("block", *common, "--edges", "--chosen", "--methods", "greedy", "-p", 1, *added, *learn)
            # Over all the contacts every arc saves as many, and greedy may take any.
            self.assertEqual(
                [row["source"] for row in cut if learn or row["method"] == "mine"], [hub] * (1 + bool(learn))
            )

    def test_a_suite_takes_the_keys_and_datasets_stay_static(self):
        self.write(
            "mine.ini",
            "[suite]\ngraphs = chain.csv\ntime = time\nmethods = temporal-closeness\np = 1\nk = 1\n"
            "[figure all]\n[figure coarse]\nwindow = 60\n[figure late]\nfrom = 40\nstart = 1\n"
            "[figure static]\naggregate = yes\nmethods = degree\n",
        )
        self.bench("run", "mine.ini", "--picture-formats", "svg")
        means = [
            rows_of(self.read(f"results/mine/{name}.csv"))[0]["mean"] for name in ("all", "coarse", "late", "static")
        ]
        self.assertEqual(means, ["5", "4", "1", "5"])
        self.write("all.ini", "[figure sizes]\ngraphs = datasets, grid:n=9\nmeasure = statistics\n")
        self.assertNotIn("hospital", self.bench("run", "all.ini").stderr)


class RealData(Case):
    def on(self, name, *words):
        if {row["name"]: row["present"] for row in self.rows("list", "datasets", "--data-dir", DATA)}[name] != "yes":
            self.skipTest(f"{name} is not fetched")
        done = self.bench(words[0], name, *words[1:], "--data-dir", DATA)
        self.assertNotIn("warning", done.stderr)
        return rows_of(done.stdout)

    def test_the_hospital_has_the_reach_that_reticula_finds(self):
        self.assertEqual(sum(float(row["mean"]) for row in self.on("hospital", "influence", "-p", 1)), 5240)

    def test_means_are_those_of_an_event_driven_simulator(self):
        for name, k, options, mean, error in (
            ("hospital", 5, ["-p", 0.002], 29.6515, 0.0157),
            ("hospital", 5, ["--model", "sir", "-p", 0.01, "-q", 0.0005], 20.2945, 0.0346),
            ("primary-school", 10, ["--model", "sir", "-p", 0.1, "-q", 0.2, "--window", "15min"], 174.6063, 0.0496),
            ("CollegeMsg", 20, ["-p", 0.1, "--window", "1h"], 849.8301, 0.0552),
            (
                "email-Eu-core-temporal",
                10,
                ["--model", "sir", "-p", 0.05, "-q", 0.05, "--window", "1d"],
                85.7748,
                0.0909,
            ),
        ):
            with self.subTest(name=name, options=options):
                row = self.on(name, "compare", "--methods", "degree", "-k", k, *options)[0]
                self.assertLess(abs(float(row["mean"]) - mean), 4 * (error**2 + float(row["stderr"]) ** 2) ** 0.5)

    def test_attributes_are_groups(self):
        for name, attribute, groups in (
            ("hospital", "role", 4),
            ("primary-school", "class", 11),
            ("high-school", "gender", 3),
            ("workplace", "department", 12),
        ):
            with self.subTest(name):
                rows = self.on(
                    name,
                    "compare",
                    "--methods",
                    "strength",
                    "-k",
                    2,
                    "--groups",
                    f"@{attribute}",
                    "--by-group",
                    "--runs",
                    16,
                )
                self.assertEqual(len(rows), groups)

    def test_the_order_of_the_rows_does_not_matter(self):
        expected = self.on("hospital", "scores", "--methods", "temporal-katz,dynamic-degree")
        lines = gzip.decompress((DATA / "hospital_lyon_contacts.dat.gz").read_bytes()).splitlines(keepends=True)
        self.write("mixed.txt", b"".join(sorted(lines, key=lambda line: line[::-1])))
        self.assertEqual(
            self.rows("scores", "mixed.txt", "--temporal", "--methods", "temporal-katz,dynamic-degree"), expected
        )
