// A level of points in the unit square that pair one to one, with a flow that is far from the best.
#pragma once

#include <array>

#include "flow/level.hpp"
#include "sample.hpp"

namespace linkcover::test {

inline Network::Arc arcOf(const Level& level, Index source, Index sink, Amount flow) {
  return {source, sink, level.cost.between(level.at(source), level.at(sink)), flow};
}

inline void pairInOrder(Level& level) {
  const Index sources = level.network.sources;
  level.network.arcs.clear();
  for (Index source = 0; source < sources; ++source)
    level.network.arcs.push_back(arcOf(level, source, sources + source, 1));
}

inline Level oneToOneLevel(Random& random, Index sources) {
  Level level(LpNorm(2, 2, 64));
  for (Index node = 0; node < 2 * sources; ++node) {
    const std::array place{random.uniform(), random.uniform()};
    level.add(place.data(), node < sources ? 0 : 1, {1, 1, 1, 10}, {});
  }
  level.network.sources = sources;
  level.network.radii.assign(level.size(), 0);
  pairInOrder(level);
  return level;
}

}  // namespace linkcover::test
