// Boost's maximum_weighted_matching on a DIMACS `p edge` file. It prints the weight.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/maximum_weighted_matching.hpp>
#include <iostream>
#include <sstream>

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                    boost::property<boost::edge_weight_t, long>>;

int main() {
  Graph graph;
  for (std::string line, word; std::getline(std::cin, line);) {
    std::istringstream fields(line);
    long u, v, weight;
    fields >> word;
    if (word == "p" && fields >> word >> u) graph = Graph(u);
    if (word == "e" && fields >> u >> v >> weight) boost::add_edge(u - 1, v - 1, weight, graph);
  }
  if (boost::num_edges(graph) == 0) return std::cout << "skip\n", 0;
  std::vector<Graph::vertex_descriptor> mates(boost::num_vertices(graph));
  boost::maximum_weighted_matching(graph, mates.data());
  std::cout << boost::matching_weight_sum(graph, mates.data()) << "\n";
}
