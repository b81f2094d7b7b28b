// The arcs of a `Simplex`, and how it gets from a network to a basis and back.
#include <algorithm>
#include <numeric>

#include "base/lanes.hpp"
#include "simplex/simplex.hpp"

namespace linkcover {
namespace {

// The share of a potential that may be rounding error.
constexpr double kFirstNoise = 1e-15;

}  // namespace

Simplex::Simplex(Network& network, double tolerance, Monitor& monitor)
    : network_(network),
      tolerance_(tolerance),
      monitor_(monitor),
      pairArcs_(static_cast<Index>(network.arcs.size())),
      rootFlows_(2 * std::size_t{network.size()}),
      tree_(network.size()),
      potentials_(network.size() + 1),
      isLoaded_(network.size()),
      changes_(network.size(), Fell),
      noise_(kFirstNoise) {
  listNeighbors();
  buildBasis();
  // Sources price each arc; a sink then has only its own two to look at.
  std::fill_n(changes_.begin(), network.sources, RoseAndFell);
  changes_.resize(network.size() + sizeof(std::uint64_t));
}

Amount Simplex::capacityOf(Index arc) const {
  if (arc < pairArcs_) return network_.capacity(network_.arcs[arc].source, network_.arcs[arc].sink);
  const Index node = (arc - pairArcs_) / 2;
  return arc == shortArc(node) ? kUnlimited
                               : network_.demands[node].most - network_.demands[node].least;
}

Index Simplex::tailOf(Index arc) const {
  if (arc < pairArcs_) return network_.arcs[arc].source;
  const Index node = (arc - pairArcs_) / 2;
  return (arc == shortArc(node)) == isSource(node) ? node : tree_.root();
}

double Simplex::costOf(Index arc) const {
  if (arc < pairArcs_) return network_.arcs[arc].cost;
  const Index node = (arc - pairArcs_) / 2;
  return arc == shortArc(node) ? network_.demands[node].price : 0;
}

SpanningTree::TreeArc Simplex::treeArcOf(Index arc, Index node) const {
  const SpanningTree::TreeArc fromTail{capacityOf(arc) - flowOf(arc), flowOf(arc), arc};
  return tailOf(arc) == node ? fromTail : fromTail.reversed();
}

void Simplex::noteRoom(Index arc) {
  rooms_[arc] = (flowOf(arc) < capacityOf(arc) ? ToFill : 0) | (flowOf(arc) > 0 ? ToEmpty : 0);
}

void Simplex::storeTreeArc(Index node, SpanningTree::TreeArc treeArc) {
  if (treeArc.arc == kNone) return;
  const Amount flow = tailOf(treeArc.arc) == node ? treeArc.down : treeArc.up;
  if (treeArc.arc >= pairArcs_) {
    rootFlows_[treeArc.arc - pairArcs_] = flow;
    return;
  }
  Network::Arc& arc = network_.arcs[treeArc.arc];
  arc.flow = flow;
  noteRoom(treeArc.arc);
  if (flow == 0) return;
  isLoaded_[arc.source] = isLoaded_[arc.sink] = 1;
}

void Simplex::listNeighbors() {
  firstNeighbor_.resize(network_.size() + 2);
  std::vector<Amount> degrees(network_.size());
  for (const Network::Arc& arc : network_.arcs) {
    for (const Index node : {arc.source, arc.sink}) {
      ++firstNeighbor_[node + 2];
      degrees[node] += arc.flow;
    }
  }
  std::partial_sum(firstNeighbor_.begin(), firstNeighbor_.end(), firstNeighbor_.begin());
  neighborsOfSinks_.resize(pairArcs_);
  rooms_.assign(pairArcs_, ToFill);
  for (Index id = 0; id < pairArcs_; ++id) {
    const Network::Arc& arc = network_.arcs[id];
    ++firstNeighbor_[arc.source + 1];
    neighborsOfSinks_[firstNeighbor_[arc.sink + 1]++ - pairArcs_] = {arc.source, id, arc.cost};
    if (arc.flow > 0) noteRoom(id);
    monitor_.pulse(4);
  }
  for (Index node = 0; node < network_.size(); ++node) {
    const Amount extra = degrees[node] - network_.demands[node].least;
    rootFlows_[2 * node + (extra > 0 ? 1 : 0)] = std::abs(extra);
  }
}

void Simplex::buildBasis() {
  std::vector<Index> subtree;
  const auto isNew = [&](Index node) { return tree_.parent(node) == kNone; };
  for (Index node = 0; node < network_.size(); ++node) {
    for (const Index arc : {shortArc(node), extraArc(node)}) {
      if (isNew(node) && isInterior(arc)) addSubtree(node, arc, subtree);
    }
  }
  for (Index node = 0; node < network_.size(); ++node) {
    if (!isNew(node)) continue;
    addSubtree(node, kNone, subtree);
    floatAtRadii(subtree);
  }
  tree_.finish();
}

// Hangs `top` from the root by `arc`, with all that interior arcs join to it. Arcs that would close
// a cycle keep their flow outside the tree.
void Simplex::addSubtree(Index top, Index arc, std::vector<Index>& subtree) {
  subtree.clear();
  for (pending_.push_back({top, arc}); !pending_.empty();) {
    const auto [node, treeArc] = pending_.back();
    pending_.pop_back();
    const bool isPair = treeArc < pairArcs_;
    const Index parent =
        isPair ? network_.arcs[treeArc].source + network_.arcs[treeArc].sink - node : tree_.root();
    if (tree_.parent(node) != kNone) {
      storeTreeArc(node, treeArcOf(treeArc, node));
      continue;
    }
    tree_.add(node, parent, treeArc == kNone ? SpanningTree::TreeArc{} : treeArcOf(treeArc, node));
    potentials_[node] = treeArc == kNone ? 0 : potentials_[parent] + signOf(node) * costOf(treeArc);
    subtree.push_back(node);
    forEachNeighbor(node, [&, above = treeArc, own = node](const Neighbor& other) {
      if (other.arc == above || network_.arcs[other.arc].flow == 0) return;
      if (isInterior(other.arc)) {
        pending_.push_back({other.node, other.arc});
      } else {
        isLoaded_[own] = 1;
      }
    });
    monitor_.pulse(16);
  }
}

// As near to the given radii as the nodes' own bounds on them allow. Nodes weigh by their
// counts, so that a light outlier cannot drag heavy radii to where they lose their last digits.
void Simplex::floatAtRadii(std::span<const Index> nodes) {
  double shift = 0;
  double weight = 0;
  double lowest = -kInfinity;
  double highest = kInfinity;
  for (const Index node : nodes) {
    const Demand& demand = network_.demands[node];
    const Amount extra = flowOf(extraArc(node));
    const double least = demand.least + extra < demand.most ? 0 : -kInfinity;
    const double most = extra > 0 ? 0 : demand.price;
    weight += static_cast<double>(demand.count);
    shift += (signOf(node) * network_.radii[node] - potentials_[node] - shift) *
             (static_cast<double>(demand.count) / weight);
    lowest = larger(lowest, (isSource(node) ? least : -most) - potentials_[node]);
    highest = smaller(highest, (isSource(node) ? most : -least) - potentials_[node]);
  }
  shift = smaller(larger(shift, lowest), highest);
  for (const Index node : nodes) potentials_[node] += shift;
}

void Simplex::store() {
  for (Index node = 0; node < network_.size(); ++node) {
    storeTreeArc(node, tree_.parentArc(node));
    network_.radii[node] = signOf(node) * potentials_[node];
  }
}

}  // namespace linkcover
