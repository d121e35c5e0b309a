// usage: lemon-matchings largest|heaviest|lightest-perfect FILE
#include <fstream>
#include <lemon/matching.h>
#include <lemon/smart_graph.h>
#include <sstream>
#include <string>

#include "timed.h"

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

// LEMON has no reader for `p edge` with weights, or for `p asn`.
void read(std::istream &file, Graph &graph, Weights &weights, int sign) {
  for (std::string line, kind; std::getline(file, line);) {
    std::istringstream words(line);
    long long u, v, weight;
    words >> kind;
    if (kind == "p" && words >> kind >> u) {
      while (u--) graph.addNode();
    } else if ((kind == "e" || kind == "a") && words >> u >> v >> weight) {
      auto edge = graph.addEdge(graph.nodeFromId(u - 1), graph.nodeFromId(v - 1));
      weights[edge] = sign * weight;
    }
  }
}

template <class Solver> long long weight_of_best(const Graph &graph, const Weights &weights) {
  Solver solver(graph, weights);
  solver.run();
  return solver.matchingWeight();
}

int main(int, char **arguments) {
  std::string algorithm = arguments[1];
  std::ifstream file(arguments[2]);
  Graph graph;
  Weights weights(graph);
  read(file, graph, weights, algorithm == "lightest-perfect" ? -1 : 1);
  return timed([&]() -> long long {
    if (algorithm == "heaviest") return weight_of_best<lemon::MaxWeightedMatching<Graph, Weights>>(graph, weights);
    if (algorithm == "lightest-perfect")
      return -weight_of_best<lemon::MaxWeightedPerfectMatching<Graph, Weights>>(graph, weights);
    lemon::MaxMatching<Graph> solver(graph);
    solver.run();
    return solver.matchingSize();
  });
}
