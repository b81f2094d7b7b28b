#include "base/chunks.hpp"

#include <algorithm>

namespace linkcover {

[[gnu::noinline]] void runChunks(Index begin, Index end, void* visit, RunChunk run) {
  constexpr Index kChunk = 128;
  for (; begin < end; begin += kChunk) run(visit, begin, std::min(begin + kChunk, end));
}

}  // namespace linkcover
