"""A small paper's whole experiment: a genetic search against five baselines on three graphs, and a sweep.

    python3 paper.py [FOLDER [GENERATIONS]]
"""
import sys
from pathlib import Path

import numpy as np

import spreadbench as sb

OUT = Path(sys.argv[1] if len(sys.argv) > 1 else "paper")
GENERATIONS = int(sys.argv[2]) if len(sys.argv) > 2 else 30
GRAPHS = {"LFR": "lfr:n=1000:mu=0.1", "Scale-free": "powerlaw:n=1000:m=3", "Small-world": "smallworld:n=1000:m=4"}
BASELINES = ["degree", "degree-discount", "pagerank", "voterank", "greedy"]
COLUMN = sb.Style(width="3.5in", font_size=8, title="none", picture_formats=["pdf"])


def genetic(graph: sb.Graph, k: int, p: float, seed: int, mutation: float = 0.1) -> list[int]:
    """Breeds sets of k seeds. Each child takes its genes from two of the fitter half, and a few from anywhere."""
    rng = np.random.default_rng(seed)
    fitness = sb.Evaluator(graph, p=p, runs=200, seed=seed)
    nodes, alone = np.array(graph.labels), fitness.gains().to_numpy() ** 3

    def fresh(count: int) -> list[int]:
        return list(rng.choice(nodes, count, replace=False, p=alone / alone.sum()))

    def child(mother: list[int], father: list[int]) -> list[int]:
        genes = fresh(rng.binomial(k, mutation)) + list(rng.permutation(mother + father))
        return list(dict.fromkeys(genes))[:k]

    population = [fresh(k) for _ in range(40)]
    for _ in range(GENERATIONS):
        fit = [population[i] for i in np.argsort(-fitness.many(population))[:20]]
        population = fit + [child(fit[a], fit[b]) for a, b in rng.integers(20, size=(20, 2))]
    return population[int(fitness.many(population).argmax())]


# It draws at random, so each point averages five searches. Its seeds depend on k, so it searches for each k.
for name, source in GRAPHS.items():
    table = sb.compare(
        source, [genetic, *BASELINES], k="5:20:5", p=0.1, lists=5, prefixes="no", out=OUT / name, **COLUMN
    )
    print(name, table.pivot(index="k", columns="method", values="mean").round(1), sep="\n")

SWEEP = f"""[suite]
version = 1
graphs = {", ".join(GRAPHS.values())}

[figure mutation]
methods = genetic:mutation=$x
x = mutation
values = 0, 0.1, 0.3, 0.6
k = 10
p = 0.1
"""
(OUT / "sweep.ini").write_text(SWEEP)
sb.run(OUT / "sweep.ini", add=[genetic], lists=5, out=OUT / "sweep", width="7in", picture_formats=["pdf"])
