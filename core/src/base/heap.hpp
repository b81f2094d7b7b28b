#pragma once

#include <cstddef>
#include <vector>

namespace linkcover {

/// A binary heap whose top is the item with the least `key`.
template <class Item>
class MinHeap {
 public:
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] const Item& top() const { return items_.front(); }
  /// In no particular order.
  [[nodiscard]] const std::vector<Item>& items() const { return items_; }
  void reserve(std::size_t size) { items_.reserve(size); }
  void clear() { items_.clear(); }

  void push(const Item& item) {
    items_.push_back(item);
    siftUp(items_.size() - 1, item);
  }

  Item pop() {
    const Item least = items_.front();
    const Item last = items_.back();
    items_.pop_back();
    if (!items_.empty()) siftDown(last);
    return least;
  }

  template <class Test>
  void eraseIf(Test test) {
    std::size_t kept = 0;
    for (const Item item : items_) {
      if (!test(item)) siftUp(kept++, item);
    }
    items_.resize(kept);
  }

 private:
  // Overwrites the top.
  void siftDown(const Item& item) {
    std::size_t place = 0;
    for (std::size_t child = 1; child < items_.size(); child = 2 * place + 1) {
      if (child + 1 < items_.size()) child += items_[child + 1].key < items_[child].key ? 1 : 0;
      if (!(items_[child].key < item.key)) break;
      items_[place] = items_[child];
      place = child;
    }
    items_[place] = item;
  }

  void siftUp(std::size_t place, const Item& item) {
    for (; place > 0 && item.key < items_[(place - 1) / 2].key; place = (place - 1) / 2) {
      items_[place] = items_[(place - 1) / 2];
    }
    items_[place] = item;
  }

  std::vector<Item> items_;
};

}  // namespace linkcover
