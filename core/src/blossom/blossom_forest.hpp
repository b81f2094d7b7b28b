#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/monitor.hpp"
#include "base/types.hpp"
#include "linkcover/linkcover.hpp"

namespace linkcover {

/// An edge as seen from one of its ends.
struct Edge {
  Index inside = kNone;
  Index outside = kNone;

  [[nodiscard]] Edge reversed() const { return {outside, inside}; }
};

/// A matching together with its nested blossoms and their dual variables.
///
/// A *group* is an outermost blossom or a vertex in none, named by its leading vertex. A blossom
/// takes over the leader of its largest child, so shrinking and expanding touch only the smaller
/// children. The matching inside a blossom is not stored: it follows from the group's `match` when
/// the blossom is expanded. Nothing here recurses, since blossoms can nest very deep.
class BlossomForest {
 public:
  /// A child of a blossom and the edge from it to the next child round the odd cycle.
  struct Child {
    Index leader = kNone;
    Edge toNext;
    Index blossom = kNone;
  };

  BlossomForest(std::span<const double> potentials, std::span<const Index> mates, Monitor& monitor);
  /// No edges, and half of phi as each potential.
  BlossomForest(std::span<const double> phi, Monitor& monitor);

  [[nodiscard]] Index groupOf(Index vertex) const { return vertices_[vertex].group; }
  [[nodiscard]] bool isBlossom(Index group) const { return vertices_[group].blossom != kNone; }
  [[nodiscard]] Index sizeOf(Index group) const {
    return isBlossom(group) ? blossoms_[vertices_[group].blossom].size : 1;
  }
  [[nodiscard]] double width(Index group) const {
    return blossoms_[vertices_[group].blossom].width;
  }
  /// In a group without a partner, `inside` is the exposed vertex and `outside` is `kNone`.
  Edge& match(Index group) { return vertices_[group].match; }
  [[nodiscard]] bool isExposed(Index vertex) const {
    const Edge& edge = vertices_[groupOf(vertex)].match;
    return edge.outside == kNone && edge.inside == vertex;
  }

  /// The vertex's radius plus the widths of all blossoms around it.
  [[nodiscard]] double potential(Index vertex) const {
    const Vertex& own = vertices_[vertex];
    return own.group == vertex ? own.potential : own.potential + vertices_[own.group].potential;
  }

  /// Raises the potential of all vertices of a group, and leaves the edges inside it as tight.
  void grow(Index group, double amount) {
    Vertex& leader = vertices_[group];
    leader.potential += amount;
    if (leader.blossom != kNone) blossoms_[leader.blossom].width += 2 * amount;
  }

  template <class Visit>
  void forEachVertex(Index group, Visit visit) const {
    for (Index vertex = group, left = sizeOf(group);; vertex = next_[vertex]) {
      visit(vertex);
      if (--left == 0) return;
    }
  }

  /// Makes one group, of width 0, of an odd cycle of groups that starts at its base.
  Index shrink(std::span<const Child> cycle);

  /// Makes groups of a blossom's children, and returns them starting at the base: the second is
  /// matched to the third, the fourth to the fifth, and so on.
  std::vector<Child> expand(Index group);

  /// Lowers potentials until a new edge is feasible, and unmatches what is then no longer tight.
  void separate(Index first, Index second, double length);

  /// Expands every blossom, and returns those of positive width as a certificate's sets.
  Certificate dissolve(Monitor& monitor);

 private:
  // Only a group's leader uses `blossom` and `match`.
  struct Vertex {
    double potential = 0;  // but for a leader, less that of its leader
    Index group = kNone;
    Index blossom = kNone;
    Edge match;
  };

  struct Blossom {
    std::vector<Child> cycle;
    double width = 0;
    Index size = 0;
    Index last = kNone;
  };

  [[nodiscard]] Index lastOf(Index group) const {
    return isBlossom(group) ? blossoms_[vertices_[group].blossom].last : group;
  }
  Index newBlossom();
  void expose(Index vertex);

  std::vector<Vertex> vertices_;
  // A blossom's vertices form a run of this list, from its leader. Empty until there is one.
  std::vector<Index> next_;
  std::vector<Blossom> blossoms_;
  std::vector<Index> unusedBlossoms_;
};

}  // namespace linkcover
