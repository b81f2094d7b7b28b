#pragma once

#include <span>
#include <utility>
#include <vector>

#include "simplex/network.hpp"

namespace linkcover {

/// The basis of a network simplex: a tree under a root, with the room left on each of its arcs.
/// A thread runs through the nodes in preorder, so that a subtree is a run of it.
///
/// Pivots spend their time following parents and the thread, so each has a small array to itself.
class SpanningTree {
 public:
  /// What joins a node to its parent. A child of the root *floats* if no arc does.
  struct TreeArc {
    Amount up = 0;  ///< the flow that can still go to the parent
    Amount down = 0;
    Index arc = kNone;

    [[nodiscard]] TreeArc reversed() const { return {down, up, arc}; }
  };

  /// Nodes from one end of an entering arc upwards, without the one where the two paths join.
  using Path = std::span<const Index>;

  /// The root is node `size`.
  explicit SpanningTree(Index size);

  /// Nodes must be added in preorder, and `finish` called after the last.
  void add(Index node, Index parent, TreeArc treeArc);
  void finish();

  [[nodiscard]] Index root() const { return root_; }
  [[nodiscard]] Index parent(Index node) const { return nodes_[node].parent; }
  [[nodiscard]] Index sizeUnder(Index node) const { return nodes_[node].size; }
  [[nodiscard]] Index next(Index node) const { return next_[node]; }
  [[nodiscard]] const TreeArc& parentArc(Index node) const { return parentArcs_[node]; }

  /// They are valid until the next call.
  std::pair<Path, Path> pathsToJoin(Index first, Index second);
  /// Sends `amount`, which may be negative, up a path.
  void pushUp(Path path, Amount amount);

  /// Cuts off the subtree of `inner[top]`, and hangs it by `inner[0]` under `parent`, whose path is
  /// `outer`. Visits each node that moves.
  template <class Visit>
  void rehang(Path inner, std::size_t top, Index parent, Path outer, TreeArc treeArc, Visit visit);

  /// For tests: the first invariant of the thread, the sizes or the arcs that does not hold.
  [[nodiscard]] const char* brokenInvariant() const;

 private:
  struct Node {
    Index parent = kNone;
    Index size = 1;
  };

  void link(Index first, Index second) {
    next_[first] = second;
    previous_[second] = first;
  }

  Index root_;
  std::vector<Node> nodes_;
  std::vector<TreeArc> parentArcs_;
  std::vector<Index> next_;
  std::vector<Index> previous_;
  std::vector<Index> paths_;
};

// The path up to `top` is the stem. The new thread lists each stem node's old subtree without that
// of the stem node below it.
template <class Visit>
void SpanningTree::rehang(Path inner, std::size_t top, Index parent, Path outer, TreeArc treeArc,
                          Visit visit) {
  const Index moved = sizeUnder(inner[top]);
  for (const Index node : inner.subspan(top + 1)) nodes_[node].size -= moved;
  for (const Index node : outer) nodes_[node].size += moved;

  const Index* const next = next_.data();
  const Index before = previous_[inner[top]];
  Index below = parent;      // the last stem node, which becomes the parent of the next
  Index belowSize = 0;       // its old size
  Index afterBelow = kNone;  // what followed its old subtree
  Index last = kNone;
  for (const Index stem : inner.first(top + 1)) {
    if (last != kNone) link(last, stem);
    Index node = stem;
    for (Index left = sizeUnder(stem) - belowSize; left > 0; --left) {
      if (node == below) link(last, node = afterBelow);
      visit(node);
      last = std::exchange(node, next[node]);
    }
    if (node != below || belowSize == 0) afterBelow = node;
    belowSize = std::exchange(nodes_[stem], {below, moved - belowSize}).size;
    treeArc = std::exchange(parentArcs_[stem], treeArc).reversed();
    below = stem;
  }
  link(before, afterBelow);
  link(last, next_[parent]);
  link(parent, inner[0]);
}

}  // namespace linkcover
