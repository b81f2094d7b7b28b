#include "answer/forest.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/lists.hpp"

namespace linkcover {
namespace {

/// A spanning forest of the moves, in which each point knows the move to its parent.
class Forest {
 public:
  Forest(std::vector<Move>& moves, Index points, Monitor& monitor)
      : moves_(moves), monitor_(monitor), upward_(points, kNone), visitor_(points, kNone) {}

  /// Returns the moves that it leaves out. Breadth first keeps their cycles short.
  std::vector<Index> grow() {
    std::vector<Index> ends;
    for (const Move& move : moves_) ends.insert(ends.end(), {move.from, move.to});
    const Buckets endsAt(upward_.size(), ends);
    std::vector<Index> closing;
    std::vector<Index> queue;
    for (Index root = 0; root < upward_.size(); ++root) {
      if (upward_[root] != kNone) continue;
      queue.assign(1, root);
      for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const Index end : endsAt[queue[next]]) {
          const Index other = ends[end ^ 1];
          if (end / 2 == upward_[queue[next]]) continue;
          if (other != root && upward_[other] == kNone) {
            upward_[other] = end / 2;
            queue.push_back(other);
          } else if (end % 2 == 0) {
            closing.push_back(end / 2);
          }
        }
      }
      monitor_.pulse(16 * queue.size());
    }
    return closing;
  }

  /// Takes a move into the forest in place of one that runs empty, or empties it.
  void close(Index id) {
    findPaths(id);
    double dearer = moves_[id].cost;
    forEachOnCycle([&](Move& move, double sign, Index, Index) { dearer += sign * move.cost; });
    const double way = dearer < 0 ? 1 : -1;
    double mass = way < 0 ? moves_[id].mass : kInfinity;
    Pair emptied{kNone, kNone};
    forEachOnCycle([&](Move& move, double sign, Index path, Index place) {
      if (way * sign > 0 || move.mass >= mass) return;
      mass = move.mass;
      emptied = {path, place};
    });
    forEachOnCycle([&](Move& move, double sign, Index, Index) { move.mass += way * sign * mass; });
    moves_[id].mass += way * mass;
    for (Index place = 0; emptied.first != kNone && place <= emptied.second; ++place)
      id = std::exchange(upward_[paths_[emptied.first][place]], id);
  }

 private:
  [[nodiscard]] Index parentOf(Index point) const {
    const Index id = upward_[point];
    return id == kNone ? kNone : moves_[id].from + moves_[id].to - point;
  }

  // From both ends of a move up to, and without, the point where they meet.
  void findPaths(Index id) {
    std::array tips{moves_[id].from, moves_[id].to};
    for (std::vector<Index>& path : paths_) path.clear();
    std::size_t turn = 0;
    for (; tips[turn] == kNone || visitor_[tips[turn]] != id; turn = 1 - turn) {
      if (tips[turn] == kNone) continue;
      visitor_[tips[turn]] = id;
      paths_[turn].push_back(std::exchange(tips[turn], parentOf(tips[turn])));
    }
    std::vector<Index>& other = paths_[1 - turn];
    other.erase(std::find(other.begin(), other.end(), tips[turn]), other.end());
    monitor_.pulse(16 * (paths_[0].size() + paths_[1].size()));
  }

  // More mass on the closing move means less on the first of each path, more on the next, and so
  // on.
  template <class Visit>
  void forEachOnCycle(Visit visit) {
    for (const Index path : {0U, 1U}) {
      for (Index place = 0; place < paths_[path].size(); ++place)
        visit(moves_[upward_[paths_[path][place]]], place % 2 == 0 ? -1 : 1, path, place);
    }
  }

  std::vector<Move>& moves_;
  Monitor& monitor_;
  std::vector<Index> upward_;
  std::vector<Index> visitor_;  // the last move whose paths passed each point
  std::array<std::vector<Index>, 2> paths_;
};

}  // namespace

void cancelCycles(std::vector<Move>& moves, Index points, Monitor& monitor) {
  Forest forest(moves, points, monitor);
  for (const Index id : forest.grow()) forest.close(id);
  std::erase_if(moves, [](const Move& move) { return move.mass <= 0; });
}

}  // namespace linkcover
