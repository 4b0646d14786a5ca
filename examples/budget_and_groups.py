"""A paper's main table and figures for a method that seeds fairly under a budget. They go to ./budget."""
import networkx as nx

import spreadbench as sb

GRAPHS = {"Clear communities": "lfr:n=400:mu=0.1", "Mixed communities": "lfr:n=400:mu=0.4"}
METHODS = ["degree:per=cost", "voterank:per=cost", "greedy", "greedy:for=maximin"]
NAMES = ["Degree per cost", "VoteRank per cost", "Greedy", "Maximin greedy"]


def ours(graph: sb.Graph, k: int, costs: dict[int, float], groups: dict[int, int]) -> list[int]:
    """The groups take turns, the largest most often, and each offers its best PageRank for the cost."""
    rank: dict[int, float] = nx.pagerank(graph.to_networkx())
    turn = {}
    for group in set(groups.values()):
        members = sorted((v for v in groups if groups[v] == group), key=lambda v: -rank[v] / costs[v])
        turn.update({v: place / len(members) for place, v in enumerate(members)})
    return sorted(turn, key=turn.__getitem__)[:k]


style = sb.Style(width="6.5in", title="none", percent=True, rename=dict(zip(METHODS, NAMES)))
problem = sb.Problem(costs="degree:rate=0.1", groups="planted", budget=[30, 60])
table = sb.compare(GRAPHS, [{"Ours": ours}, *METHODS], p="wc", out="budget", **problem, **style)
print(table[["graph", "method", "budget", "k", "mean", "least_share"]].round(3).to_string(index=False))
print("The table is budget/compare.tex, and the figures are in budget/compare")
