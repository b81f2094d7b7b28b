#include "simplex/spanning_tree.hpp"

namespace linkcover {

SpanningTree::SpanningTree(Index size)
    : root_(size),
      nodes_(size + 1),
      parentArcs_(size + 1),
      next_(size + 1),
      previous_(size + 1),
      paths_(2 * std::size_t{size}) {
  link(root_, root_);
}

void SpanningTree::add(Index node, Index parent, TreeArc treeArc) {
  nodes_[node].parent = parent;
  parentArcs_[node] = treeArc;
  link(previous_[root_], node);
  link(node, root_);
}

void SpanningTree::finish() {
  for (Index node = previous_[root_]; node != root_; node = previous_[node]) {
    nodes_[parent(node)].size += nodes_[node].size;
  }
}

// A node with the smaller subtree cannot be above the other, so it is the one to climb.
std::pair<SpanningTree::Path, SpanningTree::Path> SpanningTree::pathsToJoin(Index first,
                                                                            Index second) {
  const Node* const nodes = nodes_.data();
  Index* const firstPath = paths_.data();
  Index* const secondPath = firstPath + root_;
  Index* firstEnd = firstPath;
  Index* secondEnd = secondPath;
  while (first != second) {
    for (const Index size = nodes[second].size; nodes[first].size <= size && first != second;
         first = nodes[first].parent)
      *firstEnd++ = first;
    for (const Index size = nodes[first].size; nodes[second].size < size;
         second = nodes[second].parent)
      *secondEnd++ = second;
  }
  return {Path(firstPath, firstEnd - firstPath), Path(secondPath, secondEnd - secondPath)};
}

void SpanningTree::pushUp(Path path, Amount amount) {
  for (const Index node : path) {
    parentArcs_[node].up -= amount;
    parentArcs_[node].down += amount;
  }
}

}  // namespace linkcover
