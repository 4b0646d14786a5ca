import json
import random

from harness import Case, lengthy, rows_of

HEADER = "version,case,repetition,seconds,digest,cpu,isa,threads,compiler,quick,commit,time\n"


def stored(factors, repetitions=11, digest="x1", cpu="one", seed=1, noise=0.02):
    """A result in version 1 of the format, which must stay readable."""
    chance = random.Random(seed)
    return HEADER + "".join(
        f"1,{name},{i + 1},{factor * (1 + noise * chance.random())},{digest},{cpu},"
        "avx2,2,gcc,yes,abc,2026-01-01T00:00:00Z\n"
        for name, factor in factors.items()
        for i in range(repetitions)
    )


class Calibration(Case):
    def test_measures_the_costs_of_the_kernels(self):
        costs = {row["operation"]: row for row in self.rows("calibrate", "--quick")}
        # Which costs are measured depends on no clock, though their values and their shares of the evidence do.
        self.assertLessEqual({"SWARM_NODE", "BITSWEEP_DECK_BIT"}, {name for name in costs if costs[name]["measured"]})
        self.assertGreater(sum(float(row["evidence"]) for row in costs.values()), 1)


class Perf(Case):
    def verdicts(self, old, new, *more, code):
        return [
            row["verdict"]
            for row in self.rows("diff", self.write("old", old), self.write("new", new), *more, code=code)
        ]

    @lengthy
    def test_covers_everything_with_digests_that_repeat(self):
        first = self.bench("perf", "--quick", "--repetitions", "1", "--github", "github", "--bencher", "bencher").stdout
        cases = {row["case"]: float(row["seconds"]) for row in rows_of(first)}
        for kind, family in (("methods", "select"), ("models", "spread")):
            for row in self.rows("list", kind):
                self.assertTrue(any(name.startswith(f"{family}/{row['name']}") for name in cases), row)
        for entry in json.loads(self.read("github")):
            self.assertAlmostEqual(entry["value"], 1e3 * cases[entry["name"]], 5)
        for name, entry in json.loads(self.read("bencher")).items():
            self.assertAlmostEqual(entry["latency"]["value"] / 1e9, cases[name], 8)
        second = self.bench("perf", "--quick", "--repetitions", "1", "--threads", "3", "--isa", "portable").stdout
        self.assertEqual(set(self.verdicts(first, second, code=0)), {"too few repetitions"})

    def test_a_slowdown_must_be_large_and_significant(self):
        old = stored(dict(a=1, b=1, c=1))
        self.assertEqual(
            self.verdicts(old, stored(dict(a=1.3, b=1.05, c=0.5), seed=2), code=1), ["slower", "same", "faster"]
        )
        self.assertEqual(self.verdicts(old, stored(dict(a=1.3, b=1, c=1)), "--threshold", "40%", code=0), ["same"] * 3)
        self.assertEqual(self.verdicts(stored(dict(a=1), noise=9), stored(dict(a=1.3), noise=9), code=0), ["same"])
        self.assertEqual(self.verdicts(stored(dict(a=1), 8), stored(dict(a=2), 8), code=0), ["too few repetitions"])

    def test_significance_is_corrected_for_the_number_of_cases(self):
        # Nine against nine can reach 1 in 48620, and no less.
        for count, code in ((400, 1), (500, 0)):
            factors = {f"c{i}": 1 for i in range(count)}
            self.verdicts(stored(factors, 9), stored({**factors, "c0": 2}, 9), code=code)

    def test_changed_results_and_lost_cases_are_regressions(self):
        self.assertEqual(self.verdicts(stored(dict(a=1)), stored(dict(a=1), digest="x2"), code=1), ["digest changed"])
        self.assertEqual(self.verdicts(stored(dict(a=1)), stored(dict(b=1)), code=1), ["gone", "new"])

    def test_another_machine_is_judged_with_a_warning(self):
        done = self.bench(
            "diff",
            self.write("old", stored(dict(a=1))),
            self.write("new", stored(dict(a=2), cpu="two")),
            "--markdown",
            code=1,
        )
        self.assertIn("differ in cpu: one, then two", done.stderr)
        self.assertRegex(done.stdout, r"\| a .*\| slower")

    def test_stored_results_survive_untidy_saving(self):
        clean = stored({'"a, b"': 1, "c": 2})
        for seed in range(12):
            pick = random.Random(seed).choice
            lines = clean.splitlines()[1:]
            random.Random(seed).shuffle(lines)
            text = HEADER + "".join(pick(["", "", "\n", HEADER]) + line + "\n" for line in lines)
            saved = text.replace("\n", pick(["\n", "\r\n", "\r"])).encode(pick(["utf-8", "utf-8-sig", "utf-16"]))
            rows = self.rows("diff", self.write("old", clean), self.write("new", saved))
            self.assertEqual(
                [(row["case"], row["old_seconds"]) for row in rows],
                list(zip(["a, b", "c"], (row["new_seconds"] for row in rows))),
            )

    def test_other_files_are_refused(self):
        good = self.write("good", stored(dict(a=1)))
        for message, text in [
            ("newer spreadbench", stored(dict(a=1)).replace("\n1,", "\n2,")),
            ("no column 'version'", "a,b\n1,2\n"),
            ("no results", HEADER),
            ("fields", stored(dict(a=1))[:-40]),
        ]:
            self.refuses(message, "diff", good, self.write("bad", text))

    def test_trend_draws_any_number_of_results(self):
        names = [self.write(f"r{i}", stored(dict(a=1 + i, b=2), noise=0)) for i in range(3)]
        for count in (1, 3):
            done = self.bench("trend", *names[:count])
            self.assertNotIn("arning", done.stderr)
            rows = rows_of(done.stdout)
            self.assertEqual([row["seconds"] for row in rows if row["case"] == "a"], ["1", "2", "3"][:count])
            self.assertIn("Time (ms)", self.read("results/perf/trend.svg"))

    def test_speed_gives_a_ratio_to_its_baseline(self):
        (row,) = self.rows("speed", "--quick", "--cases", "sweep/powerlaw:n=30000:m=5 p=0.01")
        self.assertAlmostEqual(float(row["ratio"]), float(row["baseline_seconds"]) / float(row["seconds"]), delta=0.006)
