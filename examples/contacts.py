"""A paper's main table and figure for a method that uses the times of contacts. They go to ./contacts."""
import pandas as pd

import spreadbench as sb

# After `spreadbench data`, try sb.load("hospital", window="1h") and sb.load("workplace", window="4h").
GRAPHS = {"Steady": "contacts:n=300:steps=100:burst=1", "Bursty": "contacts:n=300:steps=100:burst=3"}
NAMES = {"degree": "Degree", "voterank": "VoteRank", "temporal-katz": "Temporal Katz", "greedy": "Greedy"}


def ours(graph: sb.Graph) -> "pd.Series[float]":
    """Counts a node's partners, each for more the sooner they first meet."""
    first = graph.contacts().groupby(["source", "target"]).step.min()
    weights = 0.9**first
    by_node = weights.groupby("source").sum().add(weights.groupby("target").sum(), fill_value=0)
    return by_node.reindex(graph.labels, fill_value=0)


style = sb.Style(width="6.5in", title="none", percent=True, rename=NAMES)
table = sb.compare(GRAPHS, [{"Ours": ours}, *NAMES], k="5:15:5", model="sir", p=0.1, q=0.1, out="contacts", **style)
print(table.pivot(index="method", columns=["graph", "k"], values="mean").round(1))
print("The table is contacts/compare.tex, and the figure is contacts/compare/spread.pdf")
