import datetime
import pickle

import networkx as nx
import numpy as np
import pandas as pd
from harness import Case

import spreadbench as sb

ROWS = [("a", "b", 0), ("b", "c", 60), ("c", "d", 120), ("d", "e", 300)]
TABLE = pd.DataFrame(ROWS, columns=["source", "target", "time"])
DRAWN = "contacts:n=50:count=900:steps=30"


def busiest(graph):
    rows = graph.contacts()
    return pd.concat([rows.source, rows.target]).value_counts().reindex(graph.labels, fill_value=0)


def numbers(table):
    return table.drop(columns=[name for name in table if "seconds" in name or name == "time_of"])


class Contacts(Case):
    def test_every_form_gives_the_same_contacts(self):
        dates = pd.Timestamp("2020-02-29 23:58") + pd.to_timedelta(TABLE.time, "s")
        multigraph = nx.MultiGraph([(u, v, {"when": t}) for u, v, t in ROWS * 2])
        TABLE.to_csv(self.folder / "rows.csv")
        for data, keywords in (
            (ROWS, {"temporal": True}),
            (TABLE.iloc[::-1, ::-1], {"temporal": True}),
            (TABLE.rename(columns={"time": "x"}).assign(day=1), {"time": "x"}),
            (TABLE.assign(time=dates), {"window": datetime.timedelta(minutes=1), "from_": dates[0]}),
            (TABLE.assign(time=dates.dt.tz_localize("Europe/Paris")), {"window": "1min"}),
            (TABLE.assign(time=dates.astype(str)), {"temporal": True}),
            (TABLE.assign(time=dates - dates[0]), {"temporal": True}),
            (TABLE.assign(stop=TABLE.time + 60), {"time": ("time", "stop")}),
            (multigraph, {"time": "when"}),
            (self.folder / "rows.csv", {"temporal": True}),
        ):
            with self.subTest(keywords):
                graph = sb.load(data, **keywords) if hasattr(data, "exists") else sb.Graph(data, **keywords)
                self.assertEqual(graph.contacts().values.tolist(), [[u, v, 1 + t // 60] for u, v, t in ROWS])
                self.assertEqual(sb.spread(data, ["a"], p=1, **keywords).mean, 5)
        self.assertEqual(
            sb.Graph(np.array([[7, 8, 100], [8, 9, 140], [9, 7, 160]]), temporal=True).contacts().step.tolist(),
            [1, 3, 4],
        )

    def test_faults_name_their_cause(self):
        for message, call in (
            ("row 2.*no time", lambda: sb.Graph(TABLE.assign(time=[0, 1, None, 3]), temporal=True)),
            ("time must name", lambda: sb.Graph(TABLE, time="moment")),
            ("time must name the attribute", lambda: sb.Graph(nx.path_graph(3), temporal=True)),
            ("aggregate=True", lambda: sb.dismantle(DRAWN, ["degree"])),
            ("temporal=True keeps", lambda: sb.select("grid:n=9", "strength", k=1)),
            ("static", lambda: sb.load("grid:n=9").contacts()),
        ):
            with self.assertRaisesRegex(ValueError, message):
                call()

    def test_a_graph_survives_a_pickle_a_copy_and_a_file(self):
        rows = TABLE.assign(probability=[1, 0.5, 0.25, 1], time=TABLE.time / 7)
        for graph in (
            sb.load(DRAWN, shuffle="steps", learn="40%", repeat=2, directed=True, until="20%", seed=3),
            sb.Graph(rows, window=0.3, shuffle="steps", until=20),
        ):
            graph.write(self.folder / "kept.csv")
            for other in (
                pickle.loads(pickle.dumps(graph)),
                sb.Graph(graph),
                sb.load(self.folder / "kept.csv", weights=len(graph) == 5),
            ):
                self.assertEqual(
                    (repr(other), repr(other.past), other.labels), (repr(graph), repr(graph.past), graph.labels)
                )
                pd.testing.assert_frame_equal(other.contacts(), graph.contacts())
                self.assertEqual(
                    *(sb.spread(one, graph.labels[:2], model="sir", p=0.5, period=9) for one in (graph, other))
                )

    def test_tables_are_those_of_the_command_line(self):
        for function, keywords in (
            (sb.compare, {"k": "1:3", "model": "sir", "q": 0.1, "learn": "50%"}),
            (sb.compare, {"k": 2, "curve": True, "start": 5}),
            (sb.block, {"k": 3, "edges": True, "learn": 0.5, "start": "random"}),
            (sb.rank, {"learn": 0.3, "shuffle": "times", "seed": 4}),
        ):
            with self.subTest(keywords):
                tables = [
                    numbers(function(DRAWN, ["strength", busiest, "degree"], p=0.2, runs=300, out=out, **keywords))
                    for out in (None, self.folder)
                ]
                pd.testing.assert_frame_equal(*tables, check_dtype=False)
                merit = tables[0].groupby("method")["tau_a" if function is sb.rank else "mean"].sum()
                self.assertEqual(merit["strength"], merit["busiest"])

    def test_the_evaluator_and_statistics_see_the_times(self):
        evaluator = sb.Evaluator(TABLE, temporal=True, model="sir", p=1, q=1)
        self.assertEqual([evaluator(seeds) for seeds in (["a"], ["a", "b"])], [4, 2])
        self.assertEqual(sb.stats(TABLE, temporal=True)["steps"], 6)
        self.assertNotIn("steps", sb.stats(TABLE, aggregate=True))
