"""Which k nodes start the widest cascade? Select seeds, score them, and set your own method beside the others.

>>> import networkx as nx, spreadbench as sb
>>> sb.select(nx.karate_club_graph(), "voterank", k=5)
[33, 0, 32, 2, 1]

All the computing is done by the C library, which gives the numbers of the command line on any count of threads.
"""
from ._compare import block, compare
from ._contacts import Temporal
from ._dismantling import dismantle
from ._evaluator import Evaluator
from ._graph import Graph, load
from ._library import SpreadbenchWarning, library as _native
from ._methods import methods
from ._plot import plot
from ._problem import Problem
from ._ranking import influence, rank, scores
from ._report import Style
from ._seeds import Spread, select, spread, stats
from ._settings import Settings
from ._suites import run
from ._tables import columns

__version__: str = _native.sb_version().decode()
__all__ = [
    "Evaluator",
    "Graph",
    "Problem",
    "Settings",
    "Spread",
    "SpreadbenchWarning",
    "Style",
    "Temporal",
    "block",
    "columns",
    "compare",
    "dismantle",
    "influence",
    "load",
    "methods",
    "plot",
    "rank",
    "run",
    "scores",
    "select",
    "spread",
    "stats",
]
