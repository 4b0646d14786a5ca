"""Uses each name of release 1.1.0, on a process that leaves nothing to chance."""
import pickle

import networkx as nx

import spreadbench as sb


def mine(graph, k, p):
    return graph.labels[::-1][:k]


def lengths(graph):
    return {label: len(label) for label in graph.labels}


network = nx.DiGraph([("a", "bb"), ("bb", "ccc"), ("ccc", "d"), ("a", "ccc"), ("e", "f")])
nx.set_edge_attributes(network, 1.0, "p")
graph = pickle.loads(pickle.dumps(sb.Graph(network, lcc=True)))
print(graph.labels, len(graph), graph.directed, graph.to_scipy().nnz, len(graph.to_pandas()), len(graph.to_networkx()))
print(sb.select(graph, "degree", k=2), sb.select(sb.load("graph.txt", directed=False), "voterank", "10%"))
mean, stderr, runs = sb.spread(graph, ["bb"], model="sir", p="file", q=1, steps=1, runs=10, seed=2, threads=1)
print(mean, stderr, runs)
table = sb.compare(graph, ["degree", mine, {"given": ["bb", "a"], "lengths": lengths}], k=range(1, 3), p=1, certify=True)
print(table[["method", "k", "mean", "stderr", "fraction", "gap_to_best", "optimum_bound"]].values.tolist())
print(sb.influence(graph, p=1)["mean"].to_dict(), sb.scores(graph, ["degree", lengths]).to_dict("list"))
print(sb.rank(graph, ["degree", lengths], p=1)[["method", "tau_a", "tau_b", "monotonicity"]].round(4).values.tolist())
print(sb.stats(graph)["edges"], "gdd" in sb.methods().to_string(), issubclass(sb.SpreadbenchWarning, Warning))
print(sb.run("suite.ini", out="from-python")["verdict"].tolist())
