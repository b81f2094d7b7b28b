#include "base/trimmed_sum.hpp"

#include <utility>

#include "base/lanes.hpp"

namespace linkcover {
namespace {

// A small call then selects only once.
constexpr std::size_t kFirstCapacity = 32;

}  // namespace

// Half of the list is free after each selection, so all of them together take linear time.
void TrimmedSum::holdBack(double cost, double amount) {
  if (dearest_.size() == dearest_.capacity()) {
    keepDearest();
    dearest_.reserve(2 * dearest_.size() + kFirstCapacity);
  }
  dearest_.push_back({cost, amount});
  if (amount >= room_) floor_ = larger(floor_, cost);
}

// Moves the items above `limit` to the front, adds up their amounts, and returns their end.
Index TrimmedSum::moveAbove(double limit, Index begin, Index end, double& amount) {
  for (Index place = begin; place < end; ++place) {
    const Item item = std::exchange(dearest_[place], dearest_[begin]);
    const auto isAbove = static_cast<Index>(item.cost > limit);
    dearest_[begin] = item;
    amount += isAbove * item.amount;
    begin += isAbove;
  }
  return begin;
}

// Quickselect. The items before `begin` fit in the room, and those from `end` on are not needed.
void TrimmedSum::keepDearest() {
  Index begin = 0;
  Index end = dearest_.size();
  for (double filled = 0; begin < end;) {
    const double pivot = dearest_[(begin + end) / 2].cost;
    double above = filled;
    const Index ties = moveAbove(pivot, begin, end, above);
    if (above >= room_) {
      end = ties;
      continue;
    }
    filled = above;
    begin = moveAbove(std::nextafter(pivot, -kInfinity), ties, end, filled);
    if (filled < room_) continue;
    // One item stands for as much of the ties as fits.
    if (filled > room_) rest_ += (filled - room_) * pivot;
    dearest_[ties].amount = room_ - above;
    dearest_.erase(dearest_.begin() + ties + 1, dearest_.begin() + begin);
    begin = end = ties + 1;
    floor_ = larger(floor_, pivot);
  }
  for (; dearest_.size() > end; dearest_.pop_back())
    rest_ += dearest_.back().cost * dearest_.back().amount;
}

}  // namespace linkcover
