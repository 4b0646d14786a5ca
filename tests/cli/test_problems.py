"""Budgets, benefits, groups, reaches and blocking, on the command line and in suites."""
import itertools
import sys
from concurrent.futures import ThreadPoolExecutor

from harness import STRIDE, Case, rows_of, without_times

SMALL = "powerlaw:n=40:m=2"
PATH = "a b\nb c\nc d\nd e\n"
TABLE = "node,cost,worth,team\na,1,0,red\nb,2,1,red\nc,4,1,blue\nd,1,2,blue\ne,1,6,blue\n"
MODELS = [
    ["--model", "ic", "-p", 0.2],
    ["--model", "lt"],
    ["--model", "sir", "-p", 0.2, "-q", 0.5, "--steps", 3],
    ["--model", "sir-limited", "-p", 0.8],
    ["--model", "si", "-p", 0.2, "--steps", 2],
    ["--model", "sis", "-p", 0.3, "-q", 0.5, "--steps", 3],
    ["--model", "sir-continuous", "-p", 0.3],
    ["--model", "threshold"],
]
METHODS = [
    *"degree degree:per=cost voterank:split=groups pagerank:adaptive=yes random irie:per=cost corehd".split(),
    *"greedy:loss=0.2 greedy:worlds=20 greedy:for=maximin:loss=0.2 greedy:for=welfare:loss=0.2".split(),
    *"imm:eps=0.5 myopic:runs=20 degree:near=sources acquaintance betweenness seeds:file=seeds.txt".split(),
]
COSTS, GROUPS = ["--costs", "degree:rate=0.2"], ["--groups", "communities"]
OPTIONS = [
    ["-k", 3, *COSTS, *GROUPS],
    [*COSTS, "--budget", 6, "--candidates", "some.txt"],
    [*COSTS, "--budget", 5, *GROUPS, "--by-group"],
    [*COSTS, "--reach", "30%", "--benefits", "random:share=0.5"],
    ["--reach", 9, *GROUPS, "--certify"],
    ["-k", "all", "--benefits", "random"],
    ["-k", 2, "--curve", "--benefits", "random", "--candidates", "some.txt"],
    ["-k", 2, "--curve", *GROUPS],
    [*COSTS, "--budget", 6, "--precision", 0.2, "--lists", 2],
    ["-k", 3, "--sources", "sources.txt", *GROUPS],
    ["-k", 3, "--edges", "--sources", "sources.txt", "--benefits", "random"],
    ["-k", 2, "--blocked", "sources.txt", "--by-node"],
]


class Problems(Case):
    def setUp(self):
        super().setUp()
        self.write("path.txt", PATH)
        self.write("nodes.csv", TABLE)
        self.write("a.txt", "a\n")

    def test_every_combination_works_or_is_refused_before_any_work(self):
        self.write("seeds.txt", "".join(f"{node}\n" for node in range(2, 32)))
        self.write("some.txt", "".join(f"{node}\n" for node in range(2, 32)))
        self.write("sources.txt", "0\n1\n")
        # A program that is asked first shows whether work had begun.
        self.write("first.sh", 'touch "$1"; seq 2 $((SB_NODES - 1))')
        commands = ["select", "spread", "compare", "block"]
        # Each pair of two kinds is met, and the other two kinds take turns.
        pairs = itertools.product(enumerate(OPTIONS), enumerate(METHODS))
        cases = [
            (commands[turn], MODELS[(i + 3 * j + turn) % 8], options, method)
            for (i, options), (j, method) in pairs
            for turn in (0, 2, 3)
        ]
        cases += [("spread", model, options, "") for model in MODELS for options in OPTIONS]
        cases = cases[::STRIDE]

        def attempt(place):
            command, model, options, method = cases[place]
            who = {"select": ["--method", method], "spread": ["--seeds", "seeds.txt"]}.get(command)
            watch = [] if who or "--edges" in options else ["--with", f"first=sh first.sh began{place}"]
            words = command, SMALL, *model, *options, *(who or ["--methods", method]), *watch, "--runs", 40
            return words, self.bench(*words, "--threads", 1, code=None)

        worked = 0
        with ThreadPoolExecutor(2) as pool:
            for place, (words, done) in enumerate(pool.map(attempt, range(len(cases)))):
                told = f"{' '.join(map(str, words))}\n{done.stderr}"
                self.assertIn(done.returncode, (0, 2), told)
                self.assertEqual(bool(rows_of(done.stdout)), done.returncode == 0, told)
                if done.returncode:
                    self.assertRegex(done.stderr.splitlines()[-1], r"^bench: \S.{15}", told)
                    self.assertFalse((self.folder / f"began{place}").exists(), told)
                worked += done.returncode == 0
        self.assertGreater(worked, 200 // STRIDE)

    def test_each_column_on_a_path(self):
        facts = "--costs", "nodes.csv:cost", "--benefits", "nodes.csv:3", "--groups", "nodes.csv:team"
        common = "path.txt", "--directed", "-p", 1, "--steps", 1, *facts
        degree, greedy = self.rows("compare", *common, "--budget", 2, "--methods", "degree,greedy")
        names = "k", "cost", "mean", "fraction", "least_share", "worst_group", "gap_to_best"
        self.assertEqual([degree[name] for name in names], ["2", "2", "9", "0.9", "0.6666666667", "blue", "0"])
        self.assertEqual(greedy["mean"], "9")
        (row,) = self.rows("compare", *common, "--reach", "90%", "--methods", "degree", "--certify")
        self.assertEqual([row[name] for name in ("reach", "k", "k_low", "k_high", "cost")], ["9", "4", "4", "4", "8"])
        self.assertLessEqual(float(row["lower_bound"]), 2)
        groups = self.rows("spread", *common, "--seeds", "a.txt", "--by-group")
        self.assertEqual(
            [(row["group"], row["size"], row["mean"]) for row in groups], [("blue", "3", "0"), ("red", "2", "2")]
        )
        nodes = self.rows("spread", "path.txt", "--seeds", "a.txt", "-p", 0.5, "--by-node", "--runs", 100000)
        for place, row in enumerate(nodes):
            self.assertAlmostEqual(float(row["probability"]), 0.5**place, delta=4 * float(row["stderr"]) + 1e-9)

    def test_lists_of_different_lengths_and_a_reach_that_is_missed(self):
        self.write("two.txt", "a\ne\n")
        methods = "--methods", "seeds:file=a.txt,seeds:file=two.txt"
        rows = self.rows("compare", "path.txt", *methods, "-k", "all", "-p", 0)
        self.assertEqual([(row["k"], row["mean"]) for row in rows], [("1", "1"), ("2", "2")])
        done = self.bench("compare", "path.txt", *methods, "--reach", 2, "-p", 0)
        self.assertEqual([row["k"] for row in rows_of(done.stdout)], ["", "2"])
        self.assertIn("fall short of 2", done.stderr)

    def test_an_untidy_table_is_a_clean_one_and_a_bad_one_names_its_line(self):
        def spend(text, *more, **options):
            words = "--costs", self.write("c.txt", text), "--budget", 4, "--methods", "degree:per=cost"
            return self.bench("compare", "path.txt", *words, *more, **options)

        clean = without_times(rows_of(spend("a 1\nb 2\nc 4\nd 1\ne 1.5\n").stdout))
        for text in (
            '\ufeffNode;Cost\r\n\r\ne;1,5\r\n"d";1\r\nc;4\r\nb;2\r\na;1\r\n;\r\n',
            "# costs\nzz\t9\na\t1e0\n b \t2\nc\t4.0\nd\t1\ne\t1.5",
            "id,cost\na,1\nb,2\nc,4\nd,1\ne,1.5\n".encode("utf-16"),
        ):
            self.assertEqual(without_times(rows_of(spend(text).stdout)), clean, text)
        for text, words in (
            ("a 1\nb -2\nc 4\nd 1\ne 1\n", "line 2"),
            ("a 1\nb 2\nc 0\nd 1\ne 1\n", "line 3"),
            ("a,1\nb,2\nc,4\nd,\ne,1\n", "line 4"),
            ("a 1\nb 2\nc 4\nd 1\na 1\n", "line 5"),
            ("a 1\nb 2\nc 4\nd 1\n", "such as 'e'"),
        ):
            self.assertIn(words, spend(text, code=2).stderr)

    def test_attributes_of_a_graph_file(self):
        nodes = "".join(f'node [ id {v} team "{team}" price {v + 1} ] ' for v, team in enumerate("xxy"))
        self.write("g.gml", f"graph [ {nodes} edge [ source 0 target 1 ] ]")
        words = "compare", "g.gml", "--methods", "degree", "-k", 1, "-p", 1
        (row,) = self.rows(*words, "--groups", "@team", "--costs", "@price")
        self.assertEqual((row["worst_group"], row["cost"]), ("y", "1"))
        self.refuses("price", *words, "--costs", "@cost")

    def test_a_program_is_offered_the_problem_and_its_list_is_walked(self):
        self.write(
            "mine.py",
            "import os, sys\nprint(*sys.argv[2:], os.environ['SB_BUDGET'], "
            "open(os.environ['SB_COSTS']).read().split(), file=open('told', 'w'))\nprint('2\\n1\\n3\\n0')",
        )
        words = "--costs", "nodes.csv:cost", "--budget", 3, "--with", f"mine={sys.executable} mine.py"
        self.assertEqual([row["node"] for row in self.rows("select", "path.txt", *words)], ["b", "d"])
        self.assertEqual(self.read("told"), "3 3 ['0', '1', '1', '2', '2', '4', '3', '1', '4', '1']\n")

    def test_blocking_on_a_path(self):
        common = "path.txt", "--sources", "a.txt", "-p", 1
        rows = self.rows("block", *common, "--methods", "greedy,closeness,closeness:near=sources", "-k", 1)
        self.assertEqual(
            [(row["mean"], row["saved"], row["gap_to_best"]) for row in rows],
            [("1", "4", "0"), ("2", "3", "1"), ("1", "4", "0")],
        )
        chosen = self.bench("block", *common, "--methods", "betweenness", "--edges", "-k", 2, "--chosen").stdout
        self.assertEqual(chosen.split(), ["method,rank,source,target", "betweenness,1,b,c", "betweenness,2,c,d"])
        for text, mean in (chosen, "2"), ("d c\n", "3"), ("c\n", "2"), ("node\ne\n", "4"):
            words = "--seeds", "a.txt", "--blocked", self.write("b.txt", text), "-p", 1
            self.assertEqual(self.rows("spread", "path.txt", *words)[0]["mean"], mean)
        programs = "--with", "pairs=sh -c 'echo 3 2'", "--with-scores", "ends=sh -c 'seq 0 4 | sed \"s/.*/& &/\"'"
        self.assertEqual(
            [row["mean"] for row in self.rows("block", *common, "--edges", "-k", 1, *programs)], ["3", "4"]
        )
        (row,) = self.rows("block", *common, "-k", 1, "--with", "old=sh -c 'seq 0 $(($2 - 1))' sh")
        self.assertEqual(row["mean"], "1")

    def test_all_methods_and_limits_share_one_outbreak(self):
        for limits in ["-k", "1,4,9"], [*COSTS, "--budget", "3,8,20"]:
            methods = "--methods", "greedy:worlds=50,degree,random"
            rows = self.rows("block", SMALL, *methods, *limits, "-p", 0.3, "--runs", 300)
            self.assertEqual(len({round(float(row["mean"]) + float(row["saved"]), 6) for row in rows}), 1)
            self.assertEqual(len({row["mean"] for row in rows}), 9)

    def test_what_cannot_be_blocked_is_named(self):
        for text, words in (
            ("b\nz\n", "line 2: unknown blocked node 'z'"),
            ("b\nb\n", "line 2: the blocked node 'b' is repeated"),
            ("a\n", "'a' is both a seed and blocked"),
            ("a b\na c\n", "line 2: the graph has no edge from 'a' to 'c'"),
            ("a b\nb a\n", "line 2: the edge from 'b' to 'a' is repeated"),
            ("a b\nc\n", "line 2: a blocked edge needs two nodes"),
        ):
            self.refuses(words, "spread", "path.txt", "--seeds", "a.txt", "--blocked", self.write("b.txt", text))
        for text, words in ("a\nz\n", "unknown source 'z'"), ("a\na\n", "the source 'a' is repeated"):
            self.refuses(words, "block", "path.txt", "--methods", "degree", "--sources", self.write("s.txt", text))
        self.refuses(
            "only 4 nodes may be chosen", "block", "path.txt", "--methods", "degree", "--sources", "a.txt", "-k", 5
        )

    def test_a_suite_has_every_measure_and_resumes(self):
        figures = {
            "budget": "costs = nodes.csv:cost\nbudget = 1, 3",
            "needed": "measure = seeds-needed\nreach = 40%, 80%",
            "least": "measure = least-share\nk = 1, 2\ngroups = nodes.csv:team",
            "shares": "measure = group-shares\nk = 2\ngroups = nodes.csv:team",
            "outbreak": "measure = outbreak\nk = 1:3\nsources = a.txt\nmethods = degree, greedy:worlds=100",
            "saved": "measure = saved\nk = 1:2\nblock = edges\nmethods = degree, greedy:worlds=100",
        }
        text = "[suite]\ngraphs = path.txt\nmethods = degree, greedy:loss=0.1\np = 0.5\n"
        text += "".join(f"[figure {name}]\n{keys}\n" for name, keys in figures.items())
        self.write("s.ini", text + "[claim less]\nfigure = outbreak\nrule = greedy:worlds=100 > degree\nat = 1\n")
        done = self.bench("run", "s.ini")
        self.assertNotIn("warning", done.stderr)
        self.assertNotEqual(rows_of(done.stdout)[0]["verdict"], "holds")
        first = {name: self.read(f"results/s/{name}.csv") for name in figures}
        for name, column in zip(figures, ("budget", "k_high", "worst_group", "group", "outbreak", "saved_stderr")):
            self.assertIn(column, rows_of(first[name])[0])
        self.assertEqual(self.bench("run", "s.ini", "--resume").stderr.count(" kept"), 6)
        self.assertEqual({name: self.read(f"results/s/{name}.csv") for name in figures}, first)
        self.write("nodes.csv", TABLE.replace("a,1", "a,2"))
        self.assertEqual(self.bench("run", "s.ini", "--resume").stderr.count(" kept"), 5)
