#pragma once

#include <cmath>

#include "base/heap.hpp"
#include "base/sum.hpp"

namespace linkcover {

/// The share of the links, the most expensive ones, that epsilon does not count on.
inline constexpr double kLongLinkShare = 0.01;

/// The cost of some amounts of links, with and without the most expensive ones.
class TrimmedSum {
 public:
  /// `trimmed` is the amount to leave out.
  explicit TrimmedSum(double trimmed) : room_(trimmed) {}
  /// Leaves out a share of whole links, rounded up.
  TrimmedSum(double share, double links) : room_(std::ceil(share * links)) {}

  void add(double cost, double amount) {
    whole_.add(cost * amount);
    if (room_ <= 0 && (dearest_.empty() || cost <= dearest_.top().key)) {
      rest_ += cost * amount;
    } else {
      leaveOut(cost, amount);
    }
  }

  [[nodiscard]] double whole() const { return whole_.value(); }
  [[nodiscard]] double trimmed() const {
    return room_ < 0 ? rest_ - room_ * dearest_.top().key : rest_;
  }

 private:
  struct Item {
    double key;
    double amount;
  };

  void leaveOut(double cost, double amount);

  MinHeap<Item> dearest_;
  double room_;  // below 0 by the part of the heap's top that is not left out
  double rest_ = 0;
  Sum whole_;
};

}  // namespace linkcover
