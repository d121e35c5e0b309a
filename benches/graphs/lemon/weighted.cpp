// usage: lemon-weighted dijkstra|bellman-ford|arborescence|kruskal|nagamochi-ibaraki FILE
#include <fstream>
#include <lemon/bellman_ford.h>
#include <lemon/dijkstra.h>
#include <lemon/kruskal.h>
#include <lemon/min_cost_arborescence.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>
#include <string>

#include "timed.h"

using Digraph = lemon::SmartDigraph;
using Graph = lemon::SmartGraph;
using Lengths = Digraph::ArcMap<long long>;
using Weights = Graph::EdgeMap<long long>;

// Reads DIMACS `sp` or `edge` without comments. `add` takes the ends and the weight.
template <class AnyGraph, class Add> void read(std::istream &file, AnyGraph &graph, Add add) {
  std::string word;
  long long nodes, links, u, v, weight;
  file >> word >> word >> nodes >> links;
  while (nodes--) graph.addNode();
  while (file >> word >> u >> v >> weight) add(graph.nodeFromId(u - 1), graph.nodeFromId(v - 1), weight);
}

template <class Paths> long long sum_of_distances(const Digraph &graph, const Lengths &length) {
  Paths paths(graph, length);
  paths.run(graph.nodeFromId(0));
  long long sum = 0;
  for (Digraph::NodeIt node(graph); node != lemon::INVALID; ++node) sum += paths.reached(node) ? paths.dist(node) : 0;
  return sum;
}

int directed(std::istream &file, const std::string &algorithm) {
  Digraph graph;
  Lengths length(graph);
  read(file, graph, [&](auto u, auto v, long long weight) { length[graph.addArc(u, v)] = weight; });
  return timed([&] {
    if (algorithm == "dijkstra") return sum_of_distances<lemon::Dijkstra<Digraph, Lengths>>(graph, length);
    if (algorithm == "bellman-ford") return sum_of_distances<lemon::BellmanFord<Digraph, Lengths>>(graph, length);
    lemon::MinCostArborescence<Digraph, Lengths> solver(graph, length);
    solver.run(graph.nodeFromId(0));
    return solver.arborescenceCost();
  });
}

int undirected(std::istream &file, const std::string &algorithm) {
  Graph graph;
  Weights weights(graph);
  read(file, graph, [&](auto u, auto v, long long weight) { weights[graph.addEdge(u, v)] = weight; });
  return timed([&] {
    if (algorithm == "kruskal") {
      Graph::EdgeMap<bool> chosen(graph);
      return lemon::kruskal(graph, weights, chosen);
    }
    lemon::NagamochiIbaraki<Graph, Weights> solver(graph, weights);
    solver.run();
    return solver.minCutValue();
  });
}

int main(int, char **arguments) {
  std::string algorithm = arguments[1];
  std::ifstream file(arguments[2]);
  bool has_edges = algorithm == "kruskal" || algorithm == "nagamochi-ibaraki";
  return has_edges ? undirected(file, algorithm) : directed(file, algorithm);
}
