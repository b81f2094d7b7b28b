#include "base/trimmed_sum.hpp"

namespace linkcover {

void TrimmedSum::leaveOut(double cost, double amount) {
  dearest_.push({cost, amount});
  for (room_ -= amount; room_ + dearest_.top().amount <= 0 && dearest_.items().size() > 1;) {
    const Item cheapest = dearest_.pop();
    room_ += cheapest.amount;
    rest_ += cheapest.key * cheapest.amount;
  }
}

}  // namespace linkcover
