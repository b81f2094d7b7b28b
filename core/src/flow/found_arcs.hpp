#pragma once

#include <vector>

#include "base/monitor.hpp"
#include "simplex/network.hpp"

namespace linkcover {

/// Arcs without flow that wait to join a network, in as little memory as they can.
class FoundArcs {
 public:
  [[nodiscard]] bool isEmpty() const { return found_.empty(); }
  void reserve(std::size_t count) { found_.reserve(count); }
  void add(const Network::Arc& arc) { found_.push_back({{arc.source, arc.sink}, arc.cost}); }

  /// Leaves the network's arcs in order of their sources, without repeats. Returns whether any is
  /// new.
  bool moveInto(Network& network, Monitor& monitor);

 private:
  struct Found {
    Pair ends;
    double cost;
  };

  /// The network's own arcs are numbered first.
  [[nodiscard]] Network::Arc arcAt(Index id, const Network& network) const;
  [[nodiscard]] std::vector<Index> distinctBySource(const Network& network, Monitor& monitor) const;

  std::vector<Found> found_;
};

}  // namespace linkcover
