#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "problem/points.hpp"
#include "simplex/network.hpp"

namespace linkcover {

enum class Side : std::uint8_t { Sources, Sinks };

inline Side opposite(Side side) { return side == Side::Sources ? Side::Sinks : Side::Sources; }

struct Range {
  Index begin = 0;
  Index end = 0;

  [[nodiscard]] Index size() const { return end - begin; }
};

/// A flow problem whose nodes have places: points, or cells of them. A source and a sink of
/// different colours and within reach may link, whether or not the network has their arc yet.
struct Level {
  struct Traits {
    /// The share of the node's price that stands for a link, rather than for a penalty.
    float linkShare = 0;
    /// Whether a certificate may not give it a negative radius.
    bool isFloored = false;
  };

  explicit Level(const Cost& linkCost) : cost(linkCost) {}

  void reserve(std::size_t nodes) {
    coordinates.reserve(nodes * dim());
    colors.reserve(nodes);
    network.demands.reserve(nodes);
    traits.reserve(nodes);
  }

  /// Sources must be added first, and counted in `network.sources`.
  void add(const double* place, std::int32_t color, const Demand& demand, Traits own) {
    for (std::size_t axis = 0; axis < dim(); ++axis) coordinates.push_back(place[axis]);
    colors.push_back(color);
    network.demands.push_back(demand);
    traits.push_back(own);
  }

  [[nodiscard]] Index size() const { return network.size(); }
  [[nodiscard]] std::size_t dim() const { return cost.norm().dim(); }
  [[nodiscard]] const double* at(Index node) const { return &coordinates[node * dim()]; }
  [[nodiscard]] const Demand& demand(Index node) const { return network.demands[node]; }
  [[nodiscard]] Range nodesOf(Side side) const {
    return side == Side::Sources ? Range{0, network.sources} : Range{network.sources, size()};
  }
  [[nodiscard]] Points pointsOf(Range nodes) const {
    return {cost,
            {coordinates.data() + nodes.begin * dim(), nodes.size() * dim()},
            {colors.data() + nodes.begin, nodes.size()}};
  }
  /// Whether each side has just one.
  [[nodiscard]] bool hasTwoColors() const {
    return countColors(pointsOf(nodesOf(Side::Sources)).colors) == 1 &&
           countColors(pointsOf(nodesOf(Side::Sinks)).colors) == 1;
  }

  Cost cost;
  std::vector<double> coordinates;
  std::vector<std::int32_t> colors;
  std::vector<Traits> traits;
  /// The gradient of the price at each node; empty where prices have nothing to do with places.
  std::vector<double> priceSlopes;
  Network network;
  /// Whether the sinks are the sources over again, which saves sorting them.
  bool isMirrored = false;
  /// The side to look from, where the radii of the other are known to be the better ones.
  std::optional<Side> firstPriced;

  /// How much it matters to keep each node apart from the one before; see `sortIntoCells`.
  std::vector<double> seams;
  /// Where each node's children begin in the next finer level, and where the last one's end.
  std::vector<Index> firstChild;
};

inline double extentOf(const Level& level) { return extentOf(level.pointsOf({0, level.size()})); }

}  // namespace linkcover
