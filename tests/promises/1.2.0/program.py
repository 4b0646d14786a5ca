"""Uses each name that release 1.2.0 added, on processes that leave nothing to chance."""
import pathlib

import spreadbench as sb


def mine(graph, k, theta, first=0):
    return graph.labels[first:][:k]


path = sb.Graph([(0, 1), (1, 2), (2, 3), (3, 4)])
fitness = sb.Evaluator(path, model="ic", p=1, steps=1)
print(fitness([0]), fitness.many([[1], [0, 4]]).tolist(), fitness.gains([1]).tolist(), fitness.memory >= 0)
print(sb.spread(path, [2], model="sis", p=1, q=1, steps=2).mean, sb.spread(path, [2], model="sir-continuous", p=0).mean)
style = sb.Style(width="3.5in", font_size=8)
table = sb.compare(path, ["greedy", "mine:first=1"], "1:2", add=[mine], model="threshold", theta=0.6, out="from-python", **style)
print(table[["method", "k", "mean"]].values.tolist(), pathlib.Path("from-python/index.html").exists())
print(sb.plot(table).get_legend() is not None, "mean" in sb.columns("compare").to_string())
print(sb.dismantle(path, ["degree:adaptive=yes", "anneal"], target=2, reinsert=True)[["method", "size"]].values.tolist())
