// A maximum-flow solver that reads DIMACS, and replies with its value, its flow and its cut.
//
//   c++ -O2 -o solver dimacs_max_flow.cpp
//   certopt audit max-flow --format dimacs --without decimals --max-value 1e12 -- ./solver
#include <algorithm>
#include <iostream>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

struct Network {
  int source = 0, sink = 0;
  // Arc k of the file is the residual arc 2k, and its reverse is 2k + 1.
  std::vector<int> head;
  std::vector<long long> room;
  std::vector<std::vector<int>> leaving;

  void add(int from, int to, long long capacity) {
    leaving[from].push_back(head.size());
    head.push_back(to);
    room.push_back(capacity);
  }
};

// DIMACS counts nodes from 1. A reply counts nodes and arcs from 0, in the order of the file.
Network read(std::istream& input) {
  Network network;
  for (std::string line, word; std::getline(input, line);) {
    std::istringstream fields(line);
    char kind = 'c';
    int first, second;
    long long capacity;
    fields >> kind;
    if (kind == 'p' && fields >> word >> first) network.leaving.resize(first);
    if (kind == 'n' && fields >> first >> word) (word == "s" ? network.source : network.sink) = first - 1;
    if (kind == 'a' && fields >> first >> second >> capacity) {
      network.add(first - 1, second - 1, capacity);
      network.add(second - 1, first - 1, 0);
    }
  }
  return network;
}

// For each node, the first arc of a shortest residual path to the sink, or -1.
std::vector<int> search_from_sink(const Network& network) {
  std::vector<int> next(network.leaving.size(), -1), queue{network.sink};
  for (size_t done = 0; done < queue.size(); done++)
    for (int arc : network.leaving[queue[done]]) {
      int node = network.head[arc];
      if (network.room[arc ^ 1] > 0 && node != network.sink && next[node] < 0) {
        next[node] = arc ^ 1;
        queue.push_back(node);
      }
    }
  return next;
}

int main() {
  Network network = read(std::cin);
  long long value = 0;
  std::vector<int> next;
  while (next = search_from_sink(network), next[network.source] >= 0) {
    long long amount = std::numeric_limits<long long>::max();
    for (int arc = next[network.source]; arc >= 0; arc = next[network.head[arc]])
      amount = std::min(amount, network.room[arc]);
    for (int arc = next[network.source]; arc >= 0; arc = next[network.head[arc]]) {
      network.room[arc] -= amount;
      network.room[arc ^ 1] += amount;
    }
    value += amount;
  }

  // The value alone would do. With the flow and the cut, the audit checks those too.
  std::cout << R"({"claim": {"status": "optimal", "value": )" << value << R"(}, "solution": {"flow": [)";
  for (size_t arc = 1; arc < network.room.size(); arc += 2) std::cout << (arc > 1 ? "," : "") << network.room[arc];
  std::cout << R"(]}, "certificate": {"source_side": [)" << network.source;
  for (int node = 0; node < int(next.size()); node++)
    if (next[node] < 0 && node != network.source && node != network.sink) std::cout << "," << node;
  std::cout << "]}}\n";
}
