import json
import re

from harness import GRAPH, Case, lengthy, rows_of, without_times


class Commands(Case):
    @lengthy
    def test_columns_are_the_released_ones(self):
        self.write("seeds", "0\n1\n")
        for words, columns in [
            (
                ["compare", GRAPH, "--methods", "degree", "--certify", "-k", "2", "-p", "0.2"],
                "method,k,mean,stderr,fraction,gap_to_best,gap_stderr,select_seconds,spread_seconds,"
                "optimum_bound,ratio_to_optimum,runs",
            ),
            (["select", GRAPH, "--method", "gdd"], "rank,node,score,seconds,method"),
            (["spread", GRAPH, "--seeds", "seeds", "--curve"], "model,k,step,runs,mean,stderr,fraction,seconds,kernel"),
            (
                ["stats", GRAPH, "--paths"],
                "nodes,edges,mean_degree,max_degree,transitivity,mean_clustering,assortativity,"
                "max_coreness,threshold,heterogeneity,diameter,mean_path",
            ),
        ]:
            self.assertLessEqual(set(columns.split(",")), set(self.rows(*words)[0]))
        for kind in ("methods", "models", "datasets", "suites"):
            self.assertTrue(self.bench("list", kind).stdout.startswith("name,"))

    def test_every_command_has_help_with_an_example(self):
        commands = re.findall(r"^  (\w+) +[A-Z]", self.bench("--help").stdout, re.M)
        self.assertGreaterEqual(len(commands), 11)
        for command in commands:
            self.assertIn(f"Example:\n  bench {command}", self.bench(command, "--help").stdout)

    def test_selected_seeds_enter_a_comparison(self):
        self.write("mine.csv", self.bench("select", GRAPH, "--method", "idd2", "-k", "2%").stdout)
        own, given = self.rows("compare", GRAPH, "--methods", "idd2,seeds:file=mine.csv", "-k", "6", "-p", "0.01")
        self.assertEqual((own["mean"], given["gap_stderr"]), (given["mean"], "0"))

    def test_lists_of_k(self):
        for text, sizes in [("10,5,5", [5, 10]), ("1:3", [1, 2, 3]), ("10:30:10", [10, 20, 30]), ("1%", [3])]:
            self.assertEqual(
                [int(row["k"]) for row in self.rows("compare", GRAPH, "--methods", "degree", "-k", text)], sizes
            )

    def test_a_curve_counts_steps_from_the_seeds(self):
        self.write("seeds", "1\n")
        rows = self.rows("spread", "-", "--seeds", "seeds", "-p", "1", "--curve", input=b"1 2\n2 3\n3 4\n")
        self.assertEqual([(row["step"], row["mean"]) for row in rows], [("0", "1"), ("1", "2"), ("2", "3"), ("3", "4")])

    def test_numbers_depend_on_the_seed_alone(self):
        for runs in ("3", "700"):
            words = [
                "compare",
                GRAPH,
                "--methods",
                "gdd,random,greedy:worlds=20",
                "-k",
                "2,5",
                "-p",
                "0.2",
                "--runs",
                runs,
            ]
            first = without_times(self.rows(*words, "--threads", "1"))
            for more in (["--threads", "2"], ["--threads", "7"], ["--isa", "portable"]):
                self.assertEqual(without_times(self.rows(*words, *more, env={"LC_ALL": "de_DE.UTF-8"})), first)
            self.assertNotEqual(without_times(self.rows(*words, "--seed", "2")), first)

    def test_json_says_what_csv_says(self):
        (row,), (entry,) = rows_of(self.bench("stats", GRAPH).stdout), json.loads(
            self.bench("stats", GRAPH, "--format", "json").stdout
        )
        self.assertEqual({key: float(value) for key, value in row.items()}, entry)

    def test_slips_get_the_nearest_name(self):
        for message, words in [
            ("'compare'", ["compaer"]),
            ("'--runs'", ["spread", GRAPH, "--rnus", "5"]),
            ("'--all'", ["--al"]),
            ("'voterank'", ["select", GRAPH, "--method", "votrank"]),
            ("'ca-GrQc'", ["stats", "ca-GrQ"]),
            ("'sir-limited'", ["select", GRAPH, "--method", "gdd", "--model", "sir-limted"]),
            ("'nccdh'", ["run", "ncdh"]),
            ("'avx2'", ["stats", GRAPH, "--isa", "avx"]),
            ("make data", ["stats", "email-Enron"]),
        ]:
            self.refuses(message, *words)
