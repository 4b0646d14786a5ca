"""Answers from independent implementations, on the real datasets. Each is skipped until its own is fetched."""
import hashlib
import math
import os

from harness import ROOT, Case

# The size and the robustness of degree, and then of adaptive degree.
DISMANTLING = [
    ("crime", 263, 0.04208853, 152, 0.03396562),
    ("road-eu", 708, 0.07818931, 339, 0.07040623),
    ("ppi", 648, 0.12163862, 484, 0.10813627),
    ("route-views", 242, 0.01265741, 249, 0.01230690),
    ("power", 983, 0.06130424, 787, 0.05102177),
    ("email-urv", 540, 0.25185228, 409, 0.22367645),
    ("ca-GrQc", 911, 0.08246766, 820, 0.06832926),
    ("ca-CondMat", 5837, 0.12606660, 4841, 0.11253562),
    ("email-Enron", 4097, 0.03922792, 4262, 0.03794000),
    ("p2p-Gnutella31", 14111, 0.12864782, 12424, 0.11426578),
]

# From igraph, undirected: the dataset, whether it is the largest component, and the columns of stats.
STATISTICS = [
    ("ca-GrQc", False, [5242, 14484, 5.5261, 81, 0.6298, 0.5296, 0.6593, 43, 0.0593, 3.0528]),
    ("ca-GrQc", True, [4158, 13422, 6.4560, 81, 0.6289, 0.5569, 0.6392, 43, 0.0556, 2.7852]),
    ("ca-CondMat", False, [23133, 93439, 8.0784, 279, 0.2643, 0.6334, 0.1340, 25, 0.0453, 2.7305]),
    ("email-Enron", True, [33696, 180811, 10.7319, 1383, 0.0851, 0.5092, -0.1165, 43, 0.0070, 13.2655]),
    ("p2p-Gnutella31", True, [62561, 147878, 4.7275, 95, 0.0039, 0.0055, -0.0927, 6, 0.0862, 2.4547]),
    ("soc-Epinions1", True, [75877, 405739, 10.6947, 3044, 0.0657, 0.1378, -0.0406, 67, 0.0054, 17.1935]),
    ("cond-mat-2005", True, [36458, 171734, 9.4209, 278, 0.2432, 0.6566, 0.1774, 29, 0.0359, 2.9594]),
    ("pgp", False, [10680, 24316, 4.5536, 205, 0.3780, 0.2659, 0.2382, 31, 0.0530, 4.1465]),
    ("hamsterster", False, [2426, 16631, 13.7106, 273, 0.2314, 0.5376, 0.0474, 24, 0.0235, 3.1010]),
    ("cond-mat-1999", False, [16264, 47594, 5.8527, 107, 0.3596, 0.6380, 0.1846, 17, 0.0774, 2.2087]),
]

# The start of the SHA-256 of the first 50 seeds, joined by spaces.
SEEDS = [
    ("ca-GrQc", "undirected", "eigenvector", "0.06", "f4e62f6e3cdf"),
    ("ca-GrQc", "undirected", "non-backtracking", "0.06", "d1703ae2d583"),
    ("ca-GrQc", "undirected", "nc-plus", "0.06", "c67a7437b56c"),
    ("ca-GrQc", "undirected", "localrank", "0.06", "80285df6d469"),
    ("ca-GrQc", "undirected", "gravity", "0.06", "1e3dadc5d7e3"),
    ("ca-GrQc", "undirected", "gravity-plus", "0.06", "a29c1cb93aa8"),
    ("ca-GrQc", "undirected", "gravity:mass=degree:radius=2", "0.06", "0990b3fd6258"),
    ("ca-GrQc", "undirected", "collective-influence", "0.06", "2bbd9161c1fb"),
    ("ca-GrQc", "undirected", "enrenew", "0.06", "143ef5690ce1"),
    ("ca-GrQc", "undirected", "voterank-plus", "0.06", "c93c72e24c0b"),
    ("ca-GrQc", "undirected", "degree", "0.06", "2eab4f99214b"),
    ("ca-GrQc", "undirected", "single-discount", "0.06", "069a80a3757b"),
    ("ca-GrQc", "undirected", "degree-discount", "0.06", "b523c3cd4c5e"),
    ("ca-GrQc", "undirected", "gdd", "0.06", "39250ea9f38f"),
    ("ca-GrQc", "undirected", "idd1", "0.06", "1de877770e9b"),
    ("ca-GrQc", "undirected", "idd2", "0.06", "afd7e98f4d73"),
    ("ca-GrQc", "undirected", "degree-distance", "0.06", "63b27861d65d"),
    ("ca-GrQc", "undirected", "voterank", "0.06", "f4df5a91e51c"),
    ("ca-GrQc", "undirected", "voterank-non", "0.06", "a2c8dbb81b05"),
    ("ca-GrQc", "undirected", "kshell", "0.06", "73323b3ae0cb"),
    ("ca-GrQc", "undirected", "kshell-non", "0.06", "b9ec84e76d7f"),
    ("ca-GrQc", "undirected", "cca", "0.06", "adc15bd54079"),
    ("ca-GrQc", "undirected", "nc", "0.06", "0dd0a475afef"),
    ("ca-GrQc", "undirected", "nccdh", "0.06", "f64a929ec23b"),
    ("ca-GrQc", "undirected", "h-index", "0.06", "63f4ec2afaf1"),
    ("ca-GrQc", "undirected", "pagerank", "0.06", "7de9bcf38878"),
    ("ca-GrQc", "undirected", "betweenness", "0.06", "e8e659477810"),
    ("ca-GrQc", "undirected", "closeness", "0.06", "47bb6bc2fa8c"),
    ("email-Enron", "undirected", "degree", "0.01", "544323c8e089"),
    ("email-Enron", "undirected", "single-discount", "0.01", "3a337c4ef6bf"),
    ("email-Enron", "undirected", "degree-discount", "0.01", "5a1f492613ef"),
    ("email-Enron", "undirected", "gdd", "0.01", "bca6ce069754"),
    ("email-Enron", "undirected", "idd1", "0.01", "cc23c19c46d8"),
    ("email-Enron", "undirected", "idd2", "0.01", "949dd2892acb"),
    ("email-Enron", "undirected", "degree-distance", "0.01", "8a23e31d2e7d"),
    ("email-Enron", "undirected", "voterank", "0.01", "4b7628fd9b7a"),
    ("email-Enron", "undirected", "voterank-non", "0.01", "52d38e8127ab"),
    ("email-Enron", "undirected", "kshell", "0.01", "2bd8276d7376"),
    ("email-Enron", "undirected", "kshell-non", "0.01", "c0deb2cf3ca8"),
    ("email-Enron", "undirected", "cca", "0.01", "ba7203f64cbd"),
    ("email-Enron", "undirected", "nc", "0.01", "9184812e6554"),
    ("email-Enron", "undirected", "nccdh", "0.01", "4aedf96f1d88"),
    ("email-Enron", "undirected", "h-index", "0.01", "631dd88099ef"),
    ("email-Enron", "undirected", "pagerank", "0.01", "26fb7ce27585"),
    ("web-NotreDame", "directed", "degree", "0.1", "0266484e19df"),
    ("web-NotreDame", "directed", "voterank", "0.1", "d05a6a40f501"),
]

# The mean and standard error from a textbook simulator, for the seeds of highest degree.
SPREADS = [
    ("ca-GrQc", "--undirected -k 50 --model ic -p 0.06", 148.5760, 0.0174),
    ("email-Enron", "--undirected -k 50 --model ic -p 0.01", 702.5562, 0.1169),
    ("soc-Epinions1", "--undirected -k 50 --model ic -p 0.01", 2127.2315, 0.2666),
    ("soc-Epinions1", "--undirected -k 50 --model ic -p 0.1", 18027.8758, 0.5171),
    ("soc-Epinions1", "--directed -k 50 -p wc", 10957.4357, 1.7805),
    ("email-Enron", "--undirected -k 50 --model lt", 16176.9415, 4.7156),
    ("email-Enron", "--undirected -k 337 --model sir-limited -p 0.1025 -q 0.0932", 969.9726, 0.1496),
    ("ca-CondMat", "--undirected -k 50 --model si -p 0.06 --steps 10", 10913.3469, 0.9197),
    # These were confirmed against NDlib and EoN.
    ("email-urv", "-k 10 --model threshold --theta 0.3", 46, 0),
    ("email-urv", "-k 10 --model threshold --theta 0.5", 27, 0),
    ("email-urv", "-k 10 --model sir-continuous -p 0.1 --steps 1", 66.0493, 0.1544),
    ("email-urv", "-k 10 --model sir-continuous -p 0.1 --steps 2", 129.1989, 0.3128),
    ("email-urv", "-k 10 --model sir-continuous -p 0.1 --steps 5", 259.5205, 0.516),
    ("email-urv", "-k 10 --model sir-continuous -p 0.1", 320.1902, 0.5105),
    ("email-urv", "-k 10 --model sir-continuous -p 0.5 --steps 1", 656.9992, 0.2673),
    ("email-urv", "-k 10 --model sir-continuous -p 0.5 --steps 2", 838.9615, 0.1752),
    ("email-urv", "-k 10 --model sir-continuous -p 0.5 --steps 5", 889.0953, 0.1597),
    ("email-urv", "-k 10 --model sir-continuous -p 0.5", 890.1128, 0.1591),
    ("email-urv", "-k 10 --model sis -p 0.05 -q 0.5 --steps 10", 157.0145, 0.442),
    ("email-urv", "-k 10 --model sis -p 0.05 -q 0.5 --steps 50", 188.9325, 0.3681),
    ("email-urv", "-k 10 --model sis -p 0.3 -q 0.5 --steps 10", 616.546, 0.3416),
    ("email-urv", "-k 10 --model sis -p 0.3 -q 0.5 --steps 50", 616.7825, 0.354),
    ("email-urv", "-k 10 --model sis -p 0.3 -q 1 --steps 10", 398.21, 0.2631),
    ("email-urv", "-k 10 --model sis -p 0.3 -q 1 --steps 50", 399.889, 0.2604),
    ("power", "-k 10 --model threshold --theta 0.3", 954, 0),
    ("power", "-k 10 --model threshold --theta 0.5", 111, 0),
    ("power", "-k 10 --model sir-continuous -p 0.1 --steps 1", 19.7462, 0.03714),
    ("power", "-k 10 --model sir-continuous -p 0.1 --steps 2", 23.9422, 0.05295),
    ("power", "-k 10 --model sir-continuous -p 0.1 --steps 5", 26.8408, 0.06953),
    ("power", "-k 10 --model sir-continuous -p 0.1", 27.1019, 0.07221),
    ("power", "-k 10 --model sir-continuous -p 0.5 --steps 1", 72.6384, 0.1516),
    ("power", "-k 10 --model sir-continuous -p 0.5 --steps 2", 114.9355, 0.2729),
    ("power", "-k 10 --model sir-continuous -p 0.5 --steps 5", 165.0251, 0.4501),
    ("power", "-k 10 --model sir-continuous -p 0.5", 176.6815, 0.5168),
    ("power", "-k 10 --model sis -p 0.05 -q 0.5 --steps 10", 1.055, 0.03541),
    ("power", "-k 10 --model sis -p 0.3 -q 0.5 --steps 10", 296.9025, 0.7205),
    ("power", "-k 10 --model sis -p 0.3 -q 0.5 --steps 50", 1031.617, 2.338),
    ("power", "-k 10 --model sis -p 0.3 -q 1 --steps 10", 91.29, 0.3981),
    ("power", "-k 10 --model sis -p 0.3 -q 1 --steps 50", 134.288, 0.5191),
]

# The most that corehd and anneal may remove, and the robustness that anneal must reach.
DISMANTLERS = [("crime", 100, 97, 0.0147), ("road-eu", 152, 131, 0.0249), ("power", 313, 242, 0.0095)]


class Datasets(Case):
    def on_each_dataset(self, check, cases):
        """Checks the cases whose dataset is there, which is their first item."""
        self.environment["DATA_DIR"] = os.path.abspath(os.environ.get("DATA_DIR", ROOT / "datasets"))
        present = {row["name"]: row["present"] == "yes" for row in self.rows("list", "datasets")}
        for case in cases:
            with self.subTest(case=case):
                if not present[case[0]]:
                    self.skipTest("their datasets are not fetched")
                check(*case)

    def test_dismantling_by_degree(self):
        def check(name, *expected):
            rows = self.rows("dismantle", name, "--methods", "degree,degree:adaptive=yes")
            found = tuple(round(float(row[key]), 8) for row in rows for key in ("size", "robustness"))
            self.assertEqual(found, expected)

        self.on_each_dataset(check, DISMANTLING)

    def test_dismantlers(self):
        def check(name, corehd, size, robustness):
            rows = self.rows("dismantle", name, "--methods", "corehd,anneal,anneal:for=robustness")
            self.assertLessEqual(int(rows[0]["size"]), 1.03 * corehd)
            self.assertLessEqual(int(rows[1]["size"]), size)
            self.assertLessEqual(float(rows[2]["robustness"]), robustness)

        self.on_each_dataset(check, DISMANTLERS)

    def test_statistics(self):
        def check(name, largest, values):
            (row,) = self.rows(
                "stats", name, "--undirected", *["--lcc"] * largest, *["--drop-isolated"] * (name == "cond-mat-1999")
            )
            for found, value in zip(row.values(), values):
                self.assertAlmostEqual(float(found), value, delta=6e-5)

        self.on_each_dataset(check, STATISTICS)

    def test_paths(self):
        def check(name, *expected):
            (row,) = self.rows("stats", name, "--lcc", "--paths")
            self.assertEqual((row["diameter"], row["mean_path"][:5]), expected)

        self.on_each_dataset(check, [("email-Enron", "13", "4.025")])

    def test_seeds(self):
        def check(name, direction, method, p, digest):
            rows = self.rows("select", name, "--" + direction, "--method", method, "-p", p)
            seeds = " ".join(row["node"] for row in rows)
            self.assertEqual(hashlib.sha256(seeds.encode()).hexdigest()[:12], digest, seeds)

        self.on_each_dataset(check, SEEDS)

    def test_spreads(self):
        def check(name, options, mean, error):
            (row,) = self.rows("compare", name, "--methods", "degree", "--runs", "2048", *options.split())
            self.assertAlmostEqual(float(row["mean"]), mean, delta=4 * math.hypot(error, float(row["stderr"])))

        self.on_each_dataset(check, SPREADS)

    def test_taus(self):
        def check(name, method, *expected):
            (row,) = self.rows("rank", name, "--methods", method, "-p", "critical")
            for column, value in zip(("tau_a", "tau_b", "monotonicity"), expected):
                self.assertAlmostEqual(float(row[column]), value, delta=0.015 if "tau" in column else 1e-4)

        cases = [
            ("router", "closeness", 0.6384, 0.6394, 0.9961),
            ("router", "kshell", 0.1818, 0.3548, 0.0691),
            ("router", "gravity", 0.7801, 0.7814, 0.9958),
        ]
        self.on_each_dataset(check, cases)
