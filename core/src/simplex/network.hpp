#pragma once

#include <vector>

#include "base/column.hpp"

namespace linkcover {

/// More than any flow, and safe to add one to.
inline constexpr Amount kUnlimited = Amount{1} << 62;

/// What a node asks for. Its *degree* is the flow on its arcs.
struct Demand {
  Amount count = 1;  ///< the points or the mass that it stands for
  Amount least = 1;  ///< each unit of degree short of this costs `price`
  Amount most = 1;
  double price = 0;
};

/// The demands of all nodes. Often only their prices differ.
class Demands {
 public:
  [[nodiscard]] Index size() const { return prices_.size(); }
  Demand operator[](Index node) const {
    const Bounds& bounds = bounds_[node];
    return {bounds.count, bounds.least, bounds.most, prices_[node]};
  }

  void reserve(Index nodes) {
    bounds_.reserve(nodes);
    prices_.reserve(nodes);
  }
  void add(const Demand& demand) {
    bounds_.add({demand.count, demand.least, demand.most});
    prices_.add(demand.price);
  }
  void setPrice(Index node, double price) { prices_.set(node, price); }
  void reorder(std::span<const Index> order) {
    bounds_.reorder(order);
    prices_.reorder(order);
  }

 private:
  struct Bounds {
    Amount count;
    Amount least;
    Amount most;

    bool operator==(const Bounds&) const = default;
  };

  Column<Bounds> bounds_;
  Column<double> prices_;
};

/// A flow problem between sources and sinks, with a solution and its dual.
///
/// The dual gives each node a radius. At the optimum an arc has room only if its ends' radii add up
/// to no more than its cost, and flow only if to no less. A node is short of `least` only at a
/// radius of `price`, over it only at 0 or less, and below `most` only at 0 or more.
struct Network {
  struct Arc {
    Index source = 0;
    Index sink = 0;
    double cost = 0;
    Amount flow = 0;
  };

  Index sources = 0;  ///< they come first among the nodes
  Demands demands;
  std::vector<double> radii;
  std::vector<Arc> arcs;
  /// Whether two points link once at most, so that an arc's capacity is a product of counts.
  bool limitsPairs = false;

  [[nodiscard]] Index size() const { return demands.size(); }
  [[nodiscard]] Amount capacity(Index one, Index other) const {
    return limitsPairs ? demands[one].count * demands[other].count : kUnlimited;
  }
};

}  // namespace linkcover
