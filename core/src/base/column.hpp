#pragma once

#include <span>
#include <vector>

#include "base/lists.hpp"

namespace linkcover {

/// A list that takes no memory for as long as all its values are equal.
template <class Value>
class Column {
 public:
  [[nodiscard]] Index size() const { return size_; }
  const Value& operator[](Index item) const { return values_.empty() ? shared_ : values_[item]; }

  void reserve(Index size) { expected_ = size; }
  void add(const Value& value) {
    if (size_ == 0) {
      shared_ = value;
    } else if (!values_.empty() || !(value == shared_)) {
      own().push_back(value);
    }
    ++size_;
  }
  void set(Index item, const Value& value) {
    if (!(value == (*this)[item])) own()[item] = value;
  }
  /// `order` names each item once.
  void reorder(std::span<const Index> order) { values_ = gathered<Value>(values_, order); }

 private:
  std::vector<Value>& own() {
    if (values_.empty()) {
      values_.reserve(expected_);
      values_.resize(size_, shared_);
    }
    return values_;
  }

  Value shared_{};
  std::vector<Value> values_;
  Index size_ = 0;
  Index expected_ = 0;
};

}  // namespace linkcover
