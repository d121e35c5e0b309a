// usage: lemon-flows preflow|network-simplex|cost-scaling FILE
#include <fstream>
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>
#include <string>

#include "timed.h"

using Graph = lemon::SmartDigraph;
using Numbers = Graph::ArcMap<long long>;

int max_flow(std::istream &file) {
  Graph graph;
  Numbers capacity(graph);
  Graph::Node source, sink;
  lemon::readDimacsMax(file, graph, capacity, source, sink);
  return timed([&] {
    lemon::Preflow<Graph, Numbers> preflow(graph, capacity, source, sink);
    preflow.run();
    return preflow.flowValue();
  });
}

template <class Solver> int min_cost_flow(std::istream &file) {
  Graph graph;
  Numbers lower(graph), upper(graph), cost(graph);
  Graph::NodeMap<long long> supply(graph);
  lemon::readDimacsMin(file, graph, lower, upper, cost, supply);
  return timed([&] {
    Solver solver(graph);
    solver.lowerMap(lower).upperMap(upper).costMap(cost).supplyMap(supply).run();
    return solver.totalCost();
  });
}

int main(int, char **arguments) {
  std::string algorithm = arguments[1];
  std::ifstream file(arguments[2]);
  if (algorithm == "preflow") return max_flow(file);
  if (algorithm == "network-simplex") return min_cost_flow<lemon::NetworkSimplex<Graph, long long>>(file);
  return min_cost_flow<lemon::CostScaling<Graph, long long>>(file);
}
