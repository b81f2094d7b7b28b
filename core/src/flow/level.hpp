#pragma once

#include <array>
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

/// The arcs that the next coarser level knew. Good arcs mostly join their children.
struct Leads {
  std::vector<Index> ends;        ///< of each arc, two cells
  std::vector<Index> firstChild;  ///< as in `Level`
};

/// A flow problem whose nodes have places: points, or cells of them. A source and a sink of
/// different colours and within reach may link, whether or not the network has their arc yet.
struct Level {
  struct Traits {
    /// The share of the node's price that stands for a link, rather than for a penalty.
    float linkShare = 0;
    /// Whether a certificate may not give it a negative radius.
    bool isFloored = false;

    bool operator==(const Traits&) const = default;
  };

  explicit Level(const Cost& linkCost) : cost(linkCost) {}

  void reserve(Index nodes, bool willBeMirrored = false);
  /// Sources must be added first, and counted in `network.sources`.
  void add(const double* place, std::int32_t color, const Demand& demand, Traits own);
  /// Makes all nodes sources, and adds each again as a sink, which shares its row.
  void mirror();

  [[nodiscard]] Index size() const { return network.size(); }
  [[nodiscard]] Index rows() const { return static_cast<Index>(colors.size()); }
  [[nodiscard]] bool isMirrored() const { return rows() < size(); }
  [[nodiscard]] Index rowOf(Index node) const { return node < rows() ? node : node - rows(); }

  [[nodiscard]] std::size_t dim() const { return cost.norm().dim(); }
  [[nodiscard]] const double* at(Index node) const { return &coordinates[rowOf(node) * dim()]; }
  [[nodiscard]] std::int32_t color(Index node) const { return colors[rowOf(node)]; }
  [[nodiscard]] bool isFloored(Index node) const { return traits[rowOf(node)].isFloored; }
  [[nodiscard]] float linkShare(Index node) const { return traits[rowOf(node)].linkShare; }
  [[nodiscard]] Demand demand(Index node) const { return network.demands[node]; }
  [[nodiscard]] Range nodesOf(Side side) const {
    return side == Side::Sources ? Range{0, network.sources} : Range{network.sources, size()};
  }
  /// The nodes must be of one side.
  [[nodiscard]] Points pointsOf(Range nodes) const {
    return {cost,
            {coordinates.data() + rowOf(nodes.begin) * dim(), nodes.size() * dim()},
            {colors.data() + rowOf(nodes.begin), nodes.size()}};
  }
  [[nodiscard]] Points allRows() const { return {cost, coordinates, colors}; }
  /// Whether each side has just one.
  [[nodiscard]] bool hasTwoColors() const {
    return countColors(pointsOf(nodesOf(Side::Sources)).colors) == 1 &&
           countColors(pointsOf(nodesOf(Side::Sinks)).colors) == 1;
  }

  Cost cost;
  Network network;
  /// The side to look from, where the radii of the other are known to be the better ones.
  std::optional<Side> firstPriced;
  /// Whether the simplex was slow here or on a coarser level; see `kLongPivots`.
  bool hasLongPivots = false;
  /// Where each node's children begin in the next finer level, and where the last one's end.
  std::vector<Index> firstChild;

  /// Empty if the coarser level was not solved, or once they are used.
  Leads leads;
  /// How much each axis matters to the choice of partners, from 0 to 1.
  std::vector<double> axisWeights;

  // These have an entry for each row.
  std::vector<double> coordinates;
  std::vector<std::int32_t> colors;
  Column<Traits> traits;
  /// The gradient of the price; empty where prices have nothing to do with places.
  std::vector<double> priceSlopes;
  /// How much it matters to keep each node apart from the one before; see `sortIntoCells`.
  std::vector<double> seams;
};

/// The side that has less room, and so fills up.
Side tighterSide(const Level& level);

/// A hub may take more than it needs, and yet has no radius below 0.
bool hasHubs(const Level& level);

/// Whether a tenth of the nodes weigh next to nothing beside the mean.
bool hasLightNodes(const Level& level);

inline double extentOf(const Level& level) { return extentOf(level.allRows()); }

}  // namespace linkcover
