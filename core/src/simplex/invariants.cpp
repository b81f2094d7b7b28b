// What holds between any two pivots. Only tests call this, and each call takes linear time.
#include <cmath>

#include "simplex/simplex.hpp"

namespace linkcover {
namespace {

// Every pivot adds its rounding to the potentials that it moves. This share of the largest
// potential or price is far more than that, and far less than any wrong shift.
constexpr double kDrift = 1e-10;

}  // namespace

const char* SpanningTree::brokenInvariant() const {
  // In a preorder, each node's parent is on the path from the root to the node before it.
  std::vector<Index> path{root_};
  std::vector<Index> order;
  for (Index last = root_; order.size() <= root_; last = order.back()) {
    const Index node = next_[last];
    if (node > root_ || previous_[node] != last) return "the thread differs in its two directions";
    if (node == root_) break;
    while (!path.empty() && path.back() != parent(node)) path.pop_back();
    if (path.empty()) return "the thread is no preorder";
    path.push_back(node);
    order.push_back(node);
  }
  if (order.size() != root_) return "the thread misses a node";

  std::vector<Index> sizes(root_ + 1, 1);
  for (; !order.empty(); order.pop_back()) {
    const Index node = order.back();
    sizes[parent(node)] += sizes[node];
    if (sizeUnder(node) != sizes[node] || sizeUnder(root_) != root_ + 1)
      return "a subtree has the wrong size";
    if (parentArc(node).arc != kNone) continue;
    if (parent(node) != root_) return "a node floats below another";
    if (parentArc(node).up != 0 || parentArc(node).down != 0)
      return "a floating tree arc has room for flow";
  }
  return nullptr;
}

const char* Simplex::brokenInvariant() const {
  if (const char* broken = tree_.brokenInvariant()) return broken;
  const Index root = tree_.root();
  if (potentials_[root] != 0) return "the root's potential has moved";
  double scale = 0;
  for (Index node = 0; node < root; ++node)
    scale = std::fmax(scale, std::abs(potentials_[node]) + network_.demands[node].price);

  // A tree arc's flow is in the tree; the network's copy is stale until the arc leaves.
  std::vector<Amount> flows(pairArcs_ + rootFlows_.size());
  for (Index arc = 0; arc < flows.size(); ++arc) flows[arc] = flowOf(arc);
  const auto headOf = [&](Index arc) {
    if (arc < pairArcs_) return network_.arcs[arc].sink;
    return tailOf(arc) == root ? (arc - pairArcs_) / 2 : root;
  };
  for (Index node = 0; node < root; ++node) {
    const auto [up, down, arc] = tree_.parentArc(node);
    if (arc == kNone) continue;
    const bool leadsUp = tailOf(arc) == node;
    if (tailOf(arc) != (leadsUp ? node : tree_.parent(node)) ||
        headOf(arc) != (leadsUp ? tree_.parent(node) : node))
      return "a tree arc does not join a node to its parent";
    if (up + down != capacityOf(arc)) return "a tree arc's room is not its arc's capacity";
    flows[arc] = leadsUp ? down : up;
    const double slack = costOf(arc) - potentials_[tailOf(arc)] + potentials_[headOf(arc)];
    if (!(std::abs(slack) <= kDrift * scale)) return "a tree arc is not tight";
  }

  std::vector<Amount> outflows(root + 1);
  for (Index arc = 0; arc < flows.size(); ++arc) {
    if (flows[arc] < 0 || flows[arc] > capacityOf(arc)) return "a flow is outside its capacity";
    outflows[tailOf(arc)] += flows[arc];
    outflows[headOf(arc)] -= flows[arc];
  }
  for (Index node = 0; node < root; ++node) {
    if ((isSource(node) ? outflows[node] : -outflows[node]) != network_.demands[node].least)
      return "flow is not conserved";
  }
  return nullptr;
}

}  // namespace linkcover
