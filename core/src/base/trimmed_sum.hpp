#pragma once

#include <cmath>
#include <vector>

#include "base/sum.hpp"
#include "base/types.hpp"

namespace linkcover {

/// The share of the links, the most expensive ones, that epsilon does not count on.
inline constexpr double kLongLinkShare = 0.01;

/// The cost of some amounts of links, with and without the most expensive ones.
class TrimmedSum {
 public:
  /// `trimmed` is the amount to leave out.
  explicit TrimmedSum(double trimmed)
      : room_(trimmed), floor_(trimmed > 0 ? -kInfinity : kInfinity) {}
  /// Leaves out a share of whole links, rounded up.
  TrimmedSum(double share, double links) : TrimmedSum(std::ceil(share * links)) {}

  void add(double cost, double amount) {
    whole_.add(cost * amount);
    if (cost > floor_) return holdBack(cost, amount);
    rest_ += cost * amount;
  }

  [[nodiscard]] double whole() const { return whole_.value(); }
  [[nodiscard]] double trimmed() {
    keepDearest();
    return rest_;
  }

 private:
  struct Item {
    double cost;
    double amount;
  };

  void holdBack(double cost, double amount);
  void keepDearest();
  Index moveAbove(double limit, Index begin, Index end, double& amount);

  double room_;
  double floor_;               // the items that are held back fill the room at this cost or more
  std::vector<Item> dearest_;  // those that may yet be left out
  double rest_ = 0;
  Sum whole_;
};

}  // namespace linkcover
