"""Uses each name that release 1.3.0 added, on processes that leave nothing to chance."""
import spreadbench as sb

path = sb.Graph([(0, 1), (1, 2), (2, 3), (3, 4)])
problem = sb.Problem(costs={v: v + 1 for v in range(5)}, benefits=dict.fromkeys(range(5), 2), groups=dict(enumerate("aabbb")))
table = sb.compare(path, ["degree", "degree:per=cost"], budget=3, p=1, steps=1, **problem)
print(table[["method", "k", "cost", "mean", "least_share", "worst_group"]].values.tolist())
print(sb.compare(path, "degree", reach=4, p=1, steps=1)[["k", "k_low", "k_high"]].values.tolist())
print(sb.block({"one": path, "two": path}, "greedy", 1, sources=[0], p=1)[["graph", "saved"]].values.tolist())
print(sb.spread(path, [0], p=1, blocked=[(2, 3)]).saved, sb.spread(path, [0], p=1, steps=1, by_node=True).probability.tolist())
print(sb.Evaluator(path, p=1, blocked=[]).blocking([2])([0]), sb.Evaluator(path, p=1, steps=1, **problem).shares([0]).tolist())
timed = sb.Graph([("a", "b", 0), ("b", "c", 20), ("c", "d", 20)], **sb.Temporal(temporal=True, window=10))
print(timed.steps, timed.contacts().values.tolist(), sb.spread(timed, ["a"], p=1).mean)
stored = sb.load("contacts.csv")
print(stored.steps, len(stored.contacts()), stored.past.steps, len(stored.past.contacts()))
