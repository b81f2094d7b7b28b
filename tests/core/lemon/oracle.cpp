// LEMON's graphs copy blank nodes before they fill them, which GCC reports inside <vector>.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include "oracle.hpp"

#include <algorithm>
#include <cmath>

#include "lemon.hpp"

namespace linkcover::test {
namespace {

// LEMON is exact on integers only. These scales leave room for its sums in 64 bits.
constexpr double kHeaviestGain = 0x1p50;
constexpr double kHeaviestPair = 0x1p58;
constexpr double kDearestArc = 0x1p48;

struct Arc {
  int from = 0;
  int to = 0;
  long long least = 0;
  long long most = 0;
  double cost = 0;
};

std::optional<std::vector<long long>> cheapestCirculation(int nodes, const std::vector<Arc>& arcs) {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  for (int node = 0; node < nodes; ++node) graph.addNode();
  Graph::ArcMap<long long> least(graph);
  Graph::ArcMap<long long> most(graph);
  Graph::ArcMap<long long> cost(graph);
  double dearest = std::numeric_limits<double>::min();
  for (const Arc& arc : arcs) dearest = std::max(dearest, std::abs(arc.cost));
  for (const Arc& arc : arcs) {
    const Graph::Arc added = graph.addArc(Graph::nodeFromId(arc.from), Graph::nodeFromId(arc.to));
    least[added] = arc.least;
    most[added] = arc.most;
    cost[added] = std::llround(arc.cost / dearest * kDearestArc);
  }
  lemon::NetworkSimplex<Graph, long long> simplex(graph);
  if (simplex.lowerMap(least).upperMap(most).costMap(cost).run() != simplex.OPTIMAL) return {};
  std::vector<long long> flows(arcs.size());
  for (int arc = 0; arc < graph.arcNum(); ++arc) flows[arc] = simplex.flow(Graph::arcFromId(arc));
  return flows;
}

// An arc that costs less than 0 stands for a penalty on the room that it has left.
double costOf(const std::vector<Arc>& arcs, const std::vector<long long>& flows,
              bool countsPenalties) {
  double cost = 0;
  for (std::size_t slot = 0; slot < arcs.size(); ++slot) {
    const Arc& arc = arcs[slot];
    if (arc.cost < 0 && !countsPenalties) continue;
    cost += arc.cost * static_cast<double>(arc.cost < 0 ? flows[slot] - arc.most : flows[slot]);
  }
  return cost;
}

}  // namespace

double optimumByMatching(const Sample& sample, double p) {
  using Graph = lemon::SmartGraph;
  const int size = static_cast<int>(sample.size());
  std::vector<double> phi = nearestForeignDistances(sample, p);
  Graph graph;
  double largest = 0;
  for (int point = 0; point < size; ++point) {
    graph.addNode();
    phi[point] = std::min(phi[point], sample.penaltyOf(point));
    largest = std::max(largest, phi[point]);
  }
  Graph::EdgeMap<long long> weight(graph);
  for (int first = 0; first < size; ++first) {
    for (int second = 0; second < first; ++second) {
      if (!sample.areForeign(first, second)) continue;
      const double gain = phi[first] + phi[second] - sample.distance(first, second, p);
      if (gain <= 0) continue;
      const Graph::Edge edge = graph.addEdge(Graph::nodeFromId(first), Graph::nodeFromId(second));
      weight[edge] = std::llround(gain / largest * kHeaviestGain);
    }
  }
  lemon::MaxWeightedMatching<Graph, Graph::EdgeMap<long long>> matching(graph, weight);
  matching.run();
  double cost = 0;
  for (int point = 0; point < size; ++point) {
    const Graph::Node mate = matching.mate(Graph::nodeFromId(point));
    cost += mate == lemon::INVALID ? phi[point] : sample.distance(point, Graph::id(mate), p) / 2;
  }
  return cost;
}

// A link gains more than any chain of links that it could replace.
BestPairs pairsByMatching(const Sample& sample, double p) {
  using Graph = lemon::SmartGraph;
  const int size = static_cast<int>(sample.size());
  double price = std::numeric_limits<double>::min();
  Graph graph;
  for (int first = 0; first < size; ++first) {
    graph.addNode();
    for (int second = 0; second < first; ++second) {
      const double cost = sample.cost(first, second, p);
      if (cost == kInf) continue;
      graph.addEdge(Graph::nodeFromId(first), Graph::nodeFromId(second));
      price = std::max(price, size * cost);
    }
  }
  const auto costOf = [&](Graph::Edge edge) {
    return sample.cost(Graph::id(graph.u(edge)), Graph::id(graph.v(edge)), p);
  };
  Graph::EdgeMap<long long> weight(graph);
  for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge)
    weight[edge] =
        static_cast<long long>(kHeaviestPair) - std::llround(costOf(edge) / price * kHeaviestPair);
  lemon::MaxWeightedMatching<Graph, Graph::EdgeMap<long long>> matching(graph, weight);
  matching.run();
  BestPairs best{size - 2 * matching.matchingSize(), 0};
  for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge)
    best.cost += matching.matching(edge) ? costOf(edge) : 0;
  return best;
}

// Flow runs from a hub to the first colour, over the pairs, and from the second back to the hub.
std::optional<double> optimumByFlow(const Sample& sample, double p) {
  const int size = static_cast<int>(sample.size());
  const int hub = size;
  // With `partial`, a missing link costs more than any chain of links that could replace it.
  double price = 0;
  for (int pair = 0; sample.partial && pair < size * size; ++pair) {
    const double cost = sample.cost(pair / size, pair % size, p);
    if (cost < kInf) price = std::max(price, size * cost);
  }
  std::vector<Arc> arcs;
  for (int point = 0; point < size; ++point) {
    const bool sends = !sample.areForeign(0, point);
    const int from = sends ? hub : point;
    const int to = sends ? point : hub;
    const auto wanted = std::llround(sample.minDegreeOf(point));
    const auto spare = std::llround(std::min<double>(sample.maxDegreeOf(point) - wanted, size));
    const double penalty = sample.partial ? (price > 0 ? price : 1) : sample.penaltyOf(point);
    arcs.push_back(penalty == kInf ? Arc{from, to, wanted, wanted, 0}
                                   : Arc{from, to, 0, wanted, -penalty});
    arcs.push_back({from, to, 0, spare, 0});
    for (int other = 0; sends && other < size; ++other) {
      const double cost = sample.cost(point, other, p);
      if (cost < kInf) arcs.push_back({point, other, 0, 1, cost});
    }
  }
  const auto flows = cheapestCirculation(size + 1, arcs);
  if (!flows) return {};
  return costOf(arcs, *flows, !sample.partial);
}

double optimumOfNetwork(const Network& network) {
  const auto hub = static_cast<int>(network.size());
  std::vector<Arc> arcs;
  for (int node = 0; node < hub; ++node) {
    const Demand& demand = network.demands[node];
    const bool sends = node < static_cast<int>(network.sources);
    arcs.push_back({sends ? hub : node, sends ? node : hub, 0, demand.least, -demand.price});
    arcs.push_back({sends ? hub : node, sends ? node : hub, 0, demand.most - demand.least, 0});
  }
  for (const Network::Arc& arc : network.arcs) {
    const Amount room =
        std::min(network.capacity(arc.source, arc.sink), network.demands[arc.sink].most);
    arcs.push_back({static_cast<int>(arc.source), static_cast<int>(arc.sink), 0, room, arc.cost});
  }
  const auto flows = cheapestCirculation(hub + 1, arcs);
  return flows ? costOf(arcs, *flows, true) : kInf;
}

}  // namespace linkcover::test
