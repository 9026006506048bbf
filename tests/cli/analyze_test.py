import io
import math
import os
import pathlib
import unittest

import networkx as nx
import pandas as pd
import scipy.io

from support import DATA, ROOT, Case, needs_real_data, read, write

# Messages, to oneself, nodes, links, steps, arrivals, reciprocity, median delay and φ, by pandas and NumPy.
LOGS = {
    "CollegeMsg.txt": (59835, 0, 1899, 20296, 55788, 1350, 0.6343, 9.7, 0.63),
    "out.opsahl-ucsocial": (59835, 0, 1899, 20296, 55788, 1350, 0.6343, 9.7, 0.63),
    "out.radoslaw_email": (82876, 51, 167, 5783, 78102, 154, 0.8433, 9.7, 0.51),
    "email-Eu-core-temporal-Dept3.txt.gz": (12216, 0, 89, 1506, 231059, 79, 0.6383, 135.0, 0.35),
    "facebook-wall-hours.csv": (137170, 0, 3582, 34990, 105119, 3549, 0.6293, 1830.0, 0.55),
    "stackexchange-with-text.csv": (3288, 1174, 402, 1771, 49873, 322, 0.3646, 421.8, 0.47),
}


def gml(path):
    return nx.parse_gml(read(path).replace("directed", "multigraph 1 directed", 1), label="id")


def matrix(path):
    return nx.from_scipy_sparse_array(scipy.io.mmread(path), create_using=nx.DiGraph)


def arcs_list(path):
    rows = [line.split() for line in read(path).lower().split("*arcslist")[1].splitlines() if line.strip()]
    return nx.MultiDiGraph((row[0], target) for row in rows for target in row[1:])


def gephi(path):
    table = pd.read_csv(path).rename(columns=str.lower)
    kind = nx.MultiGraph if table.type[0] == "Undirected" else nx.MultiDiGraph
    return nx.from_pandas_edgelist(table, edge_attr=True, create_using=kind)


GRAPHS = {
    "celegansneural.gml": (297, 2359, gml),
    "karate.gml": (34, 78, lambda path: nx.read_gml(path, label="id")),
    "karate.mtx": (34, 78, matrix),
    "igraph_written_directed_weighted.graphml": (10, 25, nx.read_graphml),
    "graphology_miserables.graphml": (77, 254, nx.read_graphml),
    "LesMiserables.gexf": (77, 254, nx.read_gexf),
    "Football.net": (35, 118, nx.read_pajek),
    "igraph_pajek_arcslist.net": (18, 55, arcs_list),
    "ldbc-directed-example.mtx": (10, 17, matrix),
    "gephi_export_edges.csv": (8, 7, gephi),
    "asoiaf-book1-edges.csv": (187, 684, gephi),
}


def summed(graph, kind):
    result = kind()
    result.add_nodes_from(graph)
    for source, target, data in graph.to_directed().edges(data=True):
        before = result.get_edge_data(source, target, {"weight": 0})["weight"]
        result.add_edge(source, target, weight=before + data.get("weight", data.get("value", 1)))
    result.remove_edges_from(list(nx.selfloop_edges(result)))
    return result


class Analyze(Case):
    @needs_real_data
    def test_real_logs_give_their_counts_and_a_report(self):
        extra = {"facebook-wall-hours.csv": ["--time-unit", "hours"],
                 "stackexchange-with-text.csv": ["--lexicon", DATA / "text/GlasgowNorms.csv"]}
        for name, expected in LOGS.items():
            with self.subTest(name):
                summary = self.summary("analyze", "--log", DATA / "logs" / name, "--report", *extra.get(name, []))
                log, network = summary["log"], summary["network"]
                self.assertEqual((log["messages"], log["self_messages"], network["nodes"], network["links"],
                                  log["steps"], log["arrivals"], round(network["reciprocity"], 4),
                                  round(log["median_delay_minutes"], 1), round(log["spectral_exponent"], 2)), expected)
                self.assertNotIn("warnings", summary)
                self.assertLess(log["memory"]["p_value"], 0.05)
                self.assertNotIn("new users", " ".join(summary["findings"]))
                self.assertEqual(log["busiest_hour_clock"] == "UTC", "Eu-core" not in name and "facebook" not in name)
        self.assertIn("<svg", read("out/circumplex-real.svg"))

    @needs_real_data
    def test_real_graphs_measure_as_in_networkx(self):
        for name, (nodes, edges, reader) in GRAPHS.items():
            with self.subTest(name):
                path = DATA / "graphs" / name
                self.assertIn(f"{nodes} nodes and {edges} edges",
                              self.emosim("analyze", "--network", path, "--out", name).stderr)
                self.compare(self.summary("analyze", "--network", path)["network"], reader(path))
        karate = self.summary("analyze", "--network", DATA / "graphs/karate.gml")["network"]
        self.assertEqual(round(karate["modularity"], 2), 0.42)

    def compare(self, ours, graph):
        directed, both = summed(graph, nx.DiGraph), summed(graph, nx.Graph)
        density = nx.density(directed)
        tree = nx.maximum_spanning_tree(both)
        for key, value in {
            "links": directed.size(), "weight": directed.size("weight"), "density": density,
            "reciprocity": (nx.reciprocity(directed) - density) / (1 - density),
            "assortativity": nx.degree_assortativity_coefficient(directed, x="out", y="in"),
            "assortativity_in": nx.degree_assortativity_coefficient(directed, x="in", y="in"),
            "tree_edges": tree.size(), "tree_weight": tree.size("weight"),
        }.items():
            self.assertEqual(ours[key] is not None, math.isfinite(value), key)
            if ours[key] is not None:
                self.assertAlmostEqual(ours[key], value, 9, key)
        table = pd.read_csv("out/nodes-given.csv", dtype={"node": str})
        self.assertEqual(sorted(zip(table.out_degree, table.in_degree)),
                         sorted((directed.out_degree(node), directed.in_degree(node)) for node in directed))
        links = pd.read_csv("out/links-given.csv", dtype={"source": str, "target": str})
        labelled = summed(nx.from_pandas_edgelist(links, edge_attr=True, create_using=nx.DiGraph), nx.Graph)
        groups = table.groupby("community").node.apply(set)
        self.assertAlmostEqual(ours["modularity"], nx.community.modularity(labelled, groups), 9)

    @needs_real_data
    def test_scores_follow_emobanks_ratings(self):
        bank = pd.read_csv(DATA / "text/emobank.csv", keep_default_na=False)
        texts = "".join(" ".join(text.split()) + "\n" for text in bank.text)
        output = self.emosim("score", "--lexicon", DATA / "text/GlasgowNorms.csv", input=texts).stdout
        scores = pd.read_csv(io.StringIO(output))
        found = [(scores.matches > 0).mean(), scores.valence.corr(bank.V), scores.arousal.corr(bank.A)]
        print("coverage and correlations:", found)
        for ours, published in zip(found, [0.92, 0.47, 0.21]):
            self.assertAlmostEqual(ours, published, delta=0.02)

    def test_score_gives_a_row_for_each_line(self):
        done = self.emosim("score", "--lexicon", ROOT / "examples/lexicon-model-labelled.csv", input="Hoped!\n\nxyz\n")
        self.assertRegex(done.stdout, r"^valence,arousal,matches\n0\.6\d*,0,1\n,,0\n,,0\n$")

    def test_a_random_graph_has_no_power_law(self):
        nx.write_edgelist(nx.gnp_random_graph(2000, 0.01, seed=1, directed=True), "edges.txt", data=False)
        self.assertIn("no power law", self.emosim("analyze", "--network", "edges.txt", "--out", "out").stdout)
        network = self.summary("analyze", "--network", "edges.txt")["network"]
        self.assertIs(network["in_degree_exponent_fit"]["plausible"],
                      False)

    def test_a_constant_series_is_not_measurable(self):
        series = self.summary("analyze", "--series", write("flat.txt", "2\n" * 1000), "--report")["series"]
        self.assertEqual((series["mean"], series["hurst"]), (2, None))
        self.assertIn("constant", series["not_measurable"]["hurst"])

    def test_a_missing_drawing_program_leaves_the_tables(self):
        done = self.emosim("analyze", "--log", write("log.txt", "a b 0\nb a 900\n"), "--report", "--out", "out",
                           env={"PATH": os.getcwd()})
        self.assertRegex(done.stderr, "(?s)install the package gnuplot.*install the package graphviz")
        self.assertIn("messages", read("out/activity-time.csv"))

    def test_a_report_loads_in_chromium_and_users_text_stays_text(self):
        users = ["<script>x</script>", "`touch hacked`", "'; !touch hacked", "$(touch hacked)"]
        rows = [f"{users[k % 4]},{users[k * k % 7 % 4]},{k * k}\n" for k in range(600)]
        log, out = write("`touch hacked`<i>.csv", "from,to,time\n" + "".join(rows)), "it's $(touch hacked)"
        summary = self.summary("run", "--log", log, "--a0", 5, "--return-after", 0.1, "--reading-rate", 8, "--report",
                               out=out)
        self.assertEqual([line for line in summary.get("warnings", []) if "left out" in line], [])
        page = self.call("chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                         "--disable-component-update", "--disable-sync", "--disable-quic", "--user-data-dir=profile",
                         *(["--no-sandbox"] if os.geteuid() == 0 else []), "--dump-dom",
                         pathlib.Path(out, "report.html").resolve().as_uri()).stdout
        self.assertEqual(page.count("<figure id"), len(list(pathlib.Path(out).glob("*.svg"))))
        self.assertGreater(page.count("<figure id"), 15)
        self.assertIn("&lt;script&gt;x", page)
        self.assertNotRegex(page, "<script|<i>")
        self.assertEqual(list(pathlib.Path().rglob("hacked")), [])


unittest.main()
