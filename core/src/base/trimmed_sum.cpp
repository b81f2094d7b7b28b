#include "base/trimmed_sum.hpp"

namespace linkcover {

void TrimmedSum::leaveOut(double cost, double amount) {
  room_ -= amount;
  const auto isSpare = [&](const Item& cheapest) {
    if (room_ + cheapest.amount > 0) return false;
    room_ += cheapest.amount;
    rest_ += cheapest.key * cheapest.amount;
    return true;
  };
  if (!dearest_.empty() && dearest_.top().key < cost && isSpare(dearest_.top())) {
    dearest_.replace(0, {cost, amount});
  } else {
    dearest_.push({cost, amount});
  }
  while (dearest_.items().size() > 1 && isSpare(dearest_.top())) dearest_.pop();
}

}  // namespace linkcover
