// Rearranging arrays by lists of indices.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "base/chunks.hpp"
#include "base/types.hpp"

namespace linkcover {

/// The rows of `width` values that `chosen` names, in that order.
template <class Value>
std::vector<Value> gathered(std::span<const Value> rows, std::span<const Index> chosen,
                            std::size_t width = 1) {
  std::vector<Value> result(rows.empty() ? 0 : chosen.size() * width);
  inChunks(0, result.empty() ? 0 : chosen.size(), [&](Index row) {
    for (std::size_t at = 0; at < width; ++at)
      result[row * width + at] = rows[chosen[row] * width + at];
  });
  return result;
}

/// The inverse: `size` values, of which those that `chosen` does not name are `others`.
template <class Value>
std::vector<Value> scattered(std::span<const Value> values, std::span<const Index> chosen,
                             std::size_t size, Value others) {
  std::vector<Value> result(size, others);
  for (std::size_t place = 0; place < chosen.size(); ++place) result[chosen[place]] = values[place];
  return result;
}

/// 0, 1, ..., size - 1.
inline std::vector<Index> firstIndices(Index size) {
  std::vector<Index> indices(size);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Items listed by their keys, and in rising order for each key.
class Buckets {
 public:
  Buckets() = default;
  Buckets(Index keyCount, std::span<const Index> keys);

  [[nodiscard]] Index size() const { return static_cast<Index>(first_.size() - 2); }
  /// All of them, in order of their keys.
  [[nodiscard]] std::span<const Index> items() const { return items_; }
  std::span<const Index> operator[](Index key) const {
    return {items_.data() + first_[key], first_[key + 1] - first_[key]};
  }

 private:
  std::vector<Index> first_{0, 0};
  std::vector<Index> items_;
};

}  // namespace linkcover
