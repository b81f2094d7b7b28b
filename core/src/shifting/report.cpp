#include "shifting/report.hpp"

namespace linkcover::shifting {
namespace {

std::size_t countParts(const std::vector<Placement>& placements, Index Placement::*part) {
  std::size_t parts = 0;
  for (Index point = 0; point < placements.size(); ++point) {
    if (placements[point].*part == point) ++parts;
  }
  return parts;
}

std::vector<std::int32_t> numberParts(const KdTree& tree, const std::vector<Placement>& placements,
                                      Index Placement::*part) {
  std::vector<Index> nameOf(placements.size());
  for (Index point = 0; point < placements.size(); ++point) {
    nameOf[tree.original(point)] = placements[point].*part;
  }
  std::vector<std::int32_t> numberOf(placements.size(), -1);
  std::vector<std::int32_t> numbers(placements.size(), -1);
  std::int32_t parts = 0;
  for (Index point = 0; point < placements.size(); ++point) {
    if (nameOf[point] == kNone) continue;
    std::int32_t& number = numberOf[nameOf[point]];
    if (number < 0) number = parts++;
    numbers[point] = number;
  }
  return numbers;
}

}  // namespace

ShiftingStats describe(const KdTree& tree, const ShiftedMatching& matching, bool withPartition) {
  const std::vector<Placement>& placements = matching.placements;
  ShiftingStats stats;
  stats.bands = countParts(placements, &Placement::band);
  stats.windows = countParts(placements, &Placement::window);
  stats.cells = countParts(placements, &Placement::cell);
  stats.bandShift = matching.bandShift;
  stats.windowShift = {matching.windowShift.begin(), matching.windowShift.end()};
  if (withPartition) {
    stats.partition = Partition{numberParts(tree, placements, &Placement::band),
                                numberParts(tree, placements, &Placement::window),
                                numberParts(tree, placements, &Placement::cell)};
  }
  return stats;
}

}  // namespace linkcover::shifting
