#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "base/monitor.hpp"
#include "flow/level.hpp"

namespace linkcover {

/// The optimal flow among some nodes on a line, where links cost their length.
///
/// Then they cost each gap between neighbours times the net flow across it, and the least cost of
/// the nodes so far is a convex function of that flow. The sweep keeps the function's linear pieces
/// left and right of zero flow. Each piece is some units of one node's degree.
class LineSweep {
 public:
  /// `order` lists the nodes by position. Links keep within reach only if a side is known to be
  /// `filled` completely: then the reach is a bound on the flow across each gap.
  LineSweep(Level& level, std::span<const Index> order, const Side* filled, Monitor& monitor)
      : level_(level), order_(order), filled_(filled), monitor_(monitor), degrees_(level.size()) {}

  /// Adds the nodes' arcs to the network, and sets their radii. Returns false, and does neither, if
  /// very uneven masses would make it slow.
  bool run();

 private:
  struct Piece {
    Amount length;
    Index node;
  };

  /// The pieces on one side of zero, the nearest first. Crossing a gap makes them all steeper by
  /// it, so a key is a steepness less the position.
  struct Wing {
    std::multimap<double, Piece> pieces;
    Amount length = 0;
  };

  /// How steep the left and the right wing are somewhere; infinite past a wing's end.
  using Steepness = std::array<double, 2>;

  /// What the way back needs to know of a node.
  struct Step {
    Steepness atZero{kInfinity, kInfinity};
    Steepness cutBefore{kInfinity, kInfinity};
    Steepness cutAfter{kInfinity, kInfinity};
  };

  [[nodiscard]] bool isSource(Index node) const { return node < level_.network.sources; }
  [[nodiscard]] bool isFilled(Index node) const {
    return filled_ && isSource(node) == (*filled_ == Side::Sources);
  }
  [[nodiscard]] double steepnessOf(std::size_t wing) const;
  void put(std::size_t wing, double steepness, Amount length, Index node);
  Index take(std::size_t wing, std::multimap<double, Piece>::iterator piece, Amount length);
  double cutTo(std::size_t wing, Amount length);
  void addPieces(Index node);
  [[nodiscard]] bool exchangeSaves() const;
  [[nodiscard]] bool isOverBudget() const;
  void exchange();
  void slideWindow(Index node);
  void traceRadii();
  void linkInOrder();

  Level& level_;
  std::span<const Index> order_;
  const Side* filled_;
  Monitor& monitor_;
  std::vector<Amount> degrees_;
  std::vector<Step> steps_;
  std::array<Wing, 2> wings_;
  double position_ = 0;
  std::size_t exchanges_ = 0;

  // The filled nodes within reach of the position: where they lie in `order_`, and their units.
  std::size_t firstInReach_ = 0;
  std::size_t endInReach_ = 0;
  Amount unitsBehind_ = 0;
  Amount unitsAhead_ = 0;
};

}  // namespace linkcover
