"""A paper's main table and figure for a method of vaccination. They go to ./blocking."""
import networkx as nx

import spreadbench as sb

GRAPHS = {"Scale-free": "powerlaw:n=500:m=3", "Communities": "lfr:n=500:mu=0.1"}
NAMES = {"degree": "Degree", "degree:near=sources": "Nearby degree", "netshield": "NetShield", "greedy": "Greedy"}


def ours(graph: sb.Graph, sources: list[int]) -> dict[int, float]:
    """A node's score is how often a walk from the sources visits it, times its degree."""
    network = graph.to_networkx()
    visits = nx.pagerank(network, alpha=0.6, personalization=dict.fromkeys(sources, 1))
    return {v: visits[v] * network.degree[v] for v in network}


style = sb.Style(width="6.5in", title="none", rename=NAMES)
sources = "fixed:count=10"  # or a list of nodes, or "random"
table = sb.block(GRAPHS, [{"Ours": ours}, *NAMES], k="10:30:10", sources=sources, p=0.12, out="blocking", **style)
print(table.pivot(index="method", columns=["graph", "k"], values="mean").round(1))
print("The table is blocking/block.tex, and the figure is blocking/block/outbreak.pdf")
