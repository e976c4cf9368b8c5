"""Writes random graphs with NetworkX, igraph, SciPy, pandas and nauty, for round-trip.ts.

Usage: write-graphs.py FOLDER COUNT SEED. Prints a JSON line for each file, with the graph that it holds.
"""
import json
import os
import random
import subprocess
import sys
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

warnings.simplefilter("ignore")

WORDS = "ann bob cy di ed flo gus hal ivy jo kim lu".split()
AWKWARD = ["Ann Lee", "Doe, J", 'say "hi"', "it's", "é", "東京", "#tag", "//host/a", "%x", "a;b", "x|y", "Apt # B",
           "007", "1.5", "-3", "a&b<c>", "back\\slash", "(x)", "[y]", "New York", "NA", "a:b"]
NAMINGS = {
    "from 0": lambda n: list(range(n)),
    "from 1": lambda n: list(range(1, n + 1)),
    "scattered": lambda n: random.sample(range(1000), n),
    "letters": lambda n: list("abcdefghijkl"[:n]),
    "words": lambda n: random.sample(WORDS, n),
    "pairs": lambda n: [divmod(at, 3) for at in range(n)],
    "awkward": lambda n: random.sample(AWKWARD, n),
}


def random_graph():
    graph = nx.DiGraph() if random.random() < 0.5 else nx.Graph()
    names = random.choice(list(NAMINGS.values()))(random.randint(1, 12))
    graph.add_nodes_from(names)
    density, loops = random.choice([0.1, 0.3, 0.6]), random.choice([0, 0, 0.3])
    weight = random.choice([None, lambda: random.randint(1, 9), lambda: round(random.uniform(0.1, 9), 2)])
    for u in names:
        for v in names:
            if random.random() < (loops if u == v else density):
                graph.add_edge(u, v, **({"weight": weight()} if weight else {}))
    return graph


def as_igraph(graph):
    result = igraph.Graph.from_networkx(graph)
    del result.vs["_nx_name"]
    result.vs["name"] = result.vs["id"] = [str(name) for name in graph]
    return result


def without_ids(graph):
    result = as_igraph(graph)
    del result.vs["id"]
    return result


def with_strings(graph):
    return nx.relabel_nodes(graph, str)


def text(make):
    def write(graph, path):
        with open(path, "w", encoding="utf8") as file:
            file.write(make(graph))
    return write


def nauty(tool, *flags):
    def make(graph):
        numbered = nx.convert_node_labels_to_integers(graph)
        rows = ("".join("01"[numbered.has_edge(u, v)] for v in numbered) for u in numbered)
        matrix = f"n={len(graph)}\n" + "\n".join(rows) + "\n"
        kind = "-z" if graph.is_directed() else "-s"
        code = subprocess.run(["nauty-amtog", "-q", kind], input=matrix, text=True, capture_output=True, check=True)
        return subprocess.run([tool, *flags], input=code.stdout, text=True, capture_output=True, check=True).stdout
    return text(make)


def gephi(graph, path):
    os.mkdir(path)
    pd.DataFrame({"Id": list(map(str, graph)), "Label": "x"}).to_csv(f"{path}/nodes.csv", index=False)
    gephi_edges(graph, f"{path}/edges.csv")


def gephi_edges(graph, path):
    kind = "Directed" if graph.is_directed() else "Undirected"
    rows = [(u, v, kind, at, data.get("weight", 1)) for at, (u, v, data) in enumerate(graph.edges(data=True))]
    pd.DataFrame(rows, columns=["Source", "Target", "Type", "Id", "Weight"]).to_csv(path, index=False)


def sparse(graph):
    return scipy.sparse.coo_matrix(nx.to_numpy_array(graph))


def ends(graph):
    return pd.DataFrame(list(graph.edges), columns=["source", "target"])


# What a file cannot hold: "lone" vertices, whether it is "directed", "loops", or the names, which count "from0" or
# "from1". Then the options that pick the right reading, where a refusal may ask for them.
EDGES = "lone directed"
COLUMNS = {"columns": [1, 2], "header": False, "comments": False}
MATRIX = {"format": "matrix", "comments": False}
WRITERS = [
    ("networkx edgelist", "g.edgelist", nx.write_edgelist, EDGES, {"comments": False}),
    ("networkx edgelist, gzip", "g.edgelist.gz", nx.write_edgelist, EDGES, {"comments": False}),
    ("networkx edgelist, no data", "g.edgelist", lambda g, p: nx.write_edgelist(g, p, data=False), EDGES, {}),
    ("networkx edgelist, tabs", "g.tsv", lambda g, p: nx.write_edgelist(g, p, delimiter="\t"), EDGES, COLUMNS),
    ("networkx edgelist, commas", "g.csv", lambda g, p: nx.write_edgelist(g, p, delimiter=","), EDGES, {}),
    ("networkx weighted edgelist", "g.edgelist", nx.write_weighted_edgelist, EDGES, {}),
    ("networkx adjlist", "g.adjlist", nx.write_adjlist, "directed", {}),
    ("networkx adjlist, tabs", "g.adjlist", lambda g, p: nx.write_adjlist(g, p, delimiter="\t"), "directed", {}),
    ("networkx multiline adjlist", "g.adjlist", nx.write_multiline_adjlist, "directed", {}),
    ("networkx gml", "g.gml", lambda g, p: nx.write_gml(g, p, str), "", {}),
    ("networkx graphml", "g.graphml", nx.write_graphml, "", {}),
    ("networkx gexf", "g.gexf", nx.write_gexf, "", {}),
    ("networkx pajek", "g.net", lambda g, p: nx.write_pajek(with_strings(g), p), "", {}),
    ("networkx node-link", "g.json", text(lambda g: json.dumps(nx.node_link_data(g))), "", {}),
    ("networkx adjacency JSON", "g.json", text(lambda g: json.dumps(nx.adjacency_data(g))), "", {}),
    ("networkx cytoscape", "g.json", text(lambda g: json.dumps(nx.cytoscape_data(g))), "", {}),
    ("networkx graph6", "g.g6", nx.write_graph6, "from0 loops", {}),
    ("networkx sparse6", "g.s6", lambda g, p: nx.write_sparse6(nx.convert_node_labels_to_integers(g), p), "from0", {}),
    ("igraph edgelist", "g.txt", lambda g, p: as_igraph(g).write_edgelist(p), "from0 " + EDGES, COLUMNS),
    ("igraph ncol", "g.ncol", lambda g, p: as_igraph(g).write_ncol(p), EDGES, {}),
    ("igraph lgl", "g.lgl", lambda g, p: as_igraph(g).write_lgl(p), "directed", {}),
    ("igraph gml", "g.gml", lambda g, p: without_ids(g).write_gml(p), "", {}),
    ("igraph graphml", "g.graphml", lambda g, p: without_ids(g).write_graphml(p), "", {}),
    ("igraph graphmlz", "g.graphmlz", lambda g, p: without_ids(g).write_graphmlz(p), "", {}),
    ("igraph dot", "g.dot", lambda g, p: without_ids(g).write_dot(p), "", {}),
    ("igraph pajek", "g.net", lambda g, p: as_igraph(g).write_pajek(p), "", {}),
    ("igraph leda", "g.gw", lambda g, p: as_igraph(g).write_leda(p), "", {}),
    ("igraph dimacs", "g.max", lambda g, p: as_igraph(g).write_dimacs(p, 0, 0), "from1 directed", {}),
    ("igraph adjacency", "g.txt", lambda g, p: as_igraph(g).write_adjacency(p), "from0", MATRIX),
    ("igraph pickle", "g.pickle", lambda g, p: as_igraph(g).write_pickle(p), "", {}),
    ("scipy mmwrite, sparse", "g.mtx", lambda g, p: scipy.io.mmwrite(p, sparse(g)), "from1", {}),
    ("scipy mmwrite, pattern", "g.mtx", lambda g, p: scipy.io.mmwrite(p, sparse(g), field="pattern"), "from1", {}),
    ("scipy mmwrite, dense", "g.mtx", lambda g, p: scipy.io.mmwrite(p, nx.to_numpy_array(g)), "from1", {}),
    ("scipy hb_write", "g.hb", lambda g, p: scipy.io.hb_write(p, sparse(g).tocsc()), "from1", {}),
    ("scipy save_npz", "g.npz", lambda g, p: scipy.sparse.save_npz(p, sparse(g)), "from0", {}),
    ("numpy savetxt", "g.txt", lambda g, p: np.savetxt(p, nx.to_numpy_array(g)), "from0", MATRIX),
    ("numpy savetxt, commas", "g.csv", lambda g, p: np.savetxt(p, nx.to_numpy_array(g), "%g", ","), "from0", MATRIX),
    ("pandas adjacency", "g.csv", lambda g, p: nx.to_pandas_adjacency(with_strings(g)).to_csv(p), "", MATRIX),
    ("pandas adjacency, integers and tabs", "g.tsv",
     lambda g, p: nx.to_pandas_adjacency(with_strings(g), weight=None, dtype=int).to_csv(p, sep="\t"), "", MATRIX),
    ("pandas adjacency, no index", "g.csv",
     lambda g, p: nx.to_pandas_adjacency(with_strings(g), weight=None, dtype=int).to_csv(p, index=False), "", MATRIX),
    ("pandas adjacency, no header", "g.csv",
     lambda g, p: nx.to_pandas_adjacency(with_strings(g)).to_csv(p, header=False), "", MATRIX),
    ("pandas edges", "g.csv", lambda g, p: nx.to_pandas_edgelist(g).to_csv(p), EDGES, {"comments": False}),
    ("pandas edges, no index", "g.csv", lambda g, p: nx.to_pandas_edgelist(g).to_csv(p, index=False), EDGES,
     {"comments": False}),
    ("pandas edges, semicolons", "g.csv",
     lambda g, p: nx.to_pandas_edgelist(g).to_csv(p, index=False, sep=";", decimal=","), EDGES, {"comments": False}),
    ("pandas edges, spaces", "g.txt", lambda g, p: ends(g).to_csv(p, sep=" "), EDGES,
     {"columns": [2, 3], "comments": False}),
    ("pandas edges, no header or index", "g.csv",
     lambda g, p: nx.to_pandas_edgelist(g).to_csv(p, index=False, header=False), EDGES, COLUMNS),
    ("pandas edges for Gephi", "edges.csv", gephi_edges, "lone", {"comments": False}),
    ("pandas folder for Gephi", "gephi", gephi, "", {"comments": False}),
    ("nauty graph6", "g.g6", nauty("nauty-copyg", "-g"), "from0 loops", {}),
    ("nauty sparse6, header", "g.s6", nauty("nauty-copyg", "-s", "-h"), "from0", {}),
    ("nauty digraph6", "g.d6", nauty("nauty-copyg", "-z"), "from0", {}),
    ("nauty listg", "g.txt", nauty("nauty-listg"), "from0", {}),
    ("nauty listg, quiet", "g.txt", nauty("nauty-listg", "-q"), "from0", {}),
    ("nauty listg, matrix", "g.txt", nauty("nauty-listg", "-q", "-A"), "from0", MATRIX),
    ("nauty listg, dimacs", "g.dimacs", nauty("nauty-listg", "-b"), "from1 loops", {}),
    ("nauty listg, dot", "g.dot", nauty("nauty-listg", "-y"), "from0 loops lone", {}),
]


def held(graph, losses):
    """The vertices and the pairs that a file must give, or None if its format cannot hold this graph."""
    if "loops" in losses and (graph.is_directed() or nx.number_of_selfloops(graph)):
        return None
    if "lone" in losses and graph.number_of_edges() == 0:
        return None
    start = 0 if "from0" in losses else 1 if "from1" in losses else None
    name = {vertex: str(vertex if start is None else start + at) for at, vertex in enumerate(graph)}
    return {
        "vertices": [name[vertex] for vertex in graph if "lone" not in losses or graph.degree(vertex)],
        "edges": [[name[u], name[v]] for u, v in graph.to_directed().edges],
        "undirected": "directed" in losses and not graph.is_directed(),
    }


def main(folder, count, seed):
    random.seed(seed)
    for number in range(count):
        graph = random_graph()
        for at, (writer, file, write, losses, options) in enumerate(WRITERS):
            expected = held(graph, losses.split())
            if expected is None:
                continue
            path = f"{folder}/{number}-{at}-{file}"
            try:
                write(graph, path)
            except Exception:  # The writer refuses this graph, as graph6 does one that is directed.
                continue
            print(json.dumps({"writer": writer, "path": path, "options": options, **expected}))


main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
