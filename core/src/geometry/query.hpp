// The one question of all searches: for a source p, which targets q of another colour and within
// reach have a *reduced cost*, cost(p, q) - value(q), below p's limit?
#pragma once

#include <array>
#include <cstdint>

#include "base/types.hpp"

namespace linkcover {

/// Sources that are searched for together. The nearer they are to each other, the quicker.
struct Batch {
  static constexpr Index kSize = 32;
  using Numbers = std::array<double, kSize>;

  Index size = 0;
  std::array<Index, kSize> sources{};
  std::array<const double*, kSize> rows{};
  std::array<std::int32_t, kSize> colors{};
  Numbers limits{};
  Numbers leastCosts{};
  /// A search may pass over reduced costs that are less than this below the limit...
  double slack = 0;
  /// ...and then says that none of them was below this.
  Numbers floors{};
};

/// Asks the question, and takes the answers. A slot is a source's place in the current batch.
class Query {
 public:
  virtual ~Query() = default;

  /// Returns the source's limit.
  virtual double begin(Index slot, Index source) = 0;
  /// Takes a target whose reduced cost is below the limit, and returns the limit from now on.
  virtual double offer(Index slot, Index target, double cost) = 0;
  /// No target that was not offered has a reduced cost below both `floor` and the last limit.
  virtual void end(Index /*slot*/, double /*floor*/) {}

  /// A search is free to pass over the targets from this one on.
  Index targetEnd = kNone;
  /// And over those that cost a source less than its entry here, if there are any entries.
  std::span<const double> leastCosts;
};

}  // namespace linkcover
