#include "certificate/set_forest.hpp"

#include <algorithm>
#include <utility>

#include "base/chunks.hpp"

namespace linkcover {

SetForest::SetForest(const Certificate& certificate)
    : certificate_(certificate),
      around_(certificate.setWidth.size() + 1),
      depth_(around_.size()),
      jump_(around_.size(), -1) {
  for (auto set = static_cast<std::int32_t>(certificate.setWidth.size()); set-- > 0;) {
    const std::int32_t parent = certificate.setParent[set];
    const std::int32_t once = jump_[parent + 1];
    const std::int32_t twice = jump_[once + 1];
    const bool evenJumps =
        depth_[parent + 1] - depth_[once + 1] == depth_[once + 1] - depth_[twice + 1];
    around_[set + 1] = certificate.setWidth[set] + around(parent);
    depth_[set + 1] = depth_[parent + 1] + 1;
    jump_[set + 1] = evenJumps ? twice : parent;
  }
}

std::int32_t SetForest::common(std::int32_t first, std::int32_t second) const {
  if (first < 0 || second < 0) return -1;
  if (depth_[first + 1] < depth_[second + 1]) std::swap(first, second);
  while (depth_[first + 1] > depth_[second + 1]) {
    const std::int32_t jump = jump_[first + 1];
    first = depth_[jump + 1] >= depth_[second + 1] ? jump : certificate_.setParent[first];
  }
  while (first != second) {
    const bool canJump = jump_[first + 1] != jump_[second + 1];
    first = canJump ? jump_[first + 1] : certificate_.setParent[first];
    second = canJump ? jump_[second + 1] : certificate_.setParent[second];
  }
  return first;
}

Certificate ballsOf(std::vector<double> radii) {
  std::vector<std::int32_t> setOf(radii.size(), -1);
  return {std::move(radii), std::move(setOf), {}, {}};
}

Sum boundOf(const Certificate& certificate, std::span<const Count> counts) {
  std::vector<Count> sizes(certificate.setWidth.size());
  Sum bound;
  inChunks(0, certificate.radii.size(), [&](Index point) {
    const Count count = counts.empty() ? 1 : counts[point];
    bound.add(count * certificate.radii[point]);
    if (certificate.setOf[point] >= 0) sizes[certificate.setOf[point]] += count;
  });
  // A width counts as it does in the inequalities, where a wider set around it may round it away.
  const SetForest sets(certificate);
  for (std::int32_t set = 0; set < std::ssize(sizes); ++set) {
    const std::int32_t parent = certificate.setParent[set];
    if (parent >= 0) sizes[parent] += sizes[set];
    const Count links = (sizes[set] + 1) / 2;
    bound.add((sets.around(set) - sets.around(parent)) * links);
  }
  return bound;
}

}  // namespace linkcover
