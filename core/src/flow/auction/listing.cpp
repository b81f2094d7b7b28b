#include "flow/auction/listing.hpp"

#include "base/lists.hpp"

namespace linkcover {
namespace {

using Arc = ArcLists::Arc;

// The best 6 of each node leave gaps of a fifth; more than this only slow the bids down.
constexpr std::size_t kArcsPerNode = 12;
// With those that only their other end wants, and those that searches add.
constexpr double kArcsToExpect = 1.5 * kArcsPerNode;
// The last digits take pivots on few arcs. More are no quicker, and would double a call's memory.
constexpr std::size_t kArcsForPivots = 5;
// A cell has four children on average. Of a far larger one, each node looks at another part.
constexpr Index kMostChildren = 16;

/// The least few of some numbers, kept in order without a branch.
class Podium {
 public:
  void offer(Ticks value) {
    const Four offered = Four{} + value;
    Four before = offered;
    for (Four& four : places_) {
      const Four below{before[3], four[0], four[1], four[2]};
      const Four moved = below > offered ? below : offered;
      before = std::exchange(four, four < moved ? four : moved);
    }
  }
  /// The largest of the least `count`.
  [[nodiscard]] Ticks lastOf(std::size_t count) const {
    return places_[(count - 1) / 4][(count - 1) % 4];
  }

 private:
  using Four = Ticks __attribute__((vector_size(16)));
  static constexpr Four kEmpty = Four{} + (kFar - kLowestRadius);

  std::array<Four, kArcsPerNode / 4> places_{kEmpty, kEmpty, kEmpty};
};

class FirstArcs {
 public:
  FirstArcs(Market& market, const Leads& leads)
      : market_(market),
        leads_(leads),
        endsAt_(static_cast<Index>(leads.firstChild.size() - 1), leads.ends),
        bars_(market.size()) {}

  void run() {
    const Level& level = market_.level;
    const Range sinks = level.nodesOf(Side::Sinks);
    inChunks(sinks.begin, sinks.end, [&](Index sink) { lookFrom(sink); });
    cell_ = 0;
    const double expected = kArcsToExpect * std::max(sinks.begin, sinks.size());
    market_.arcs.relist(static_cast<std::size_t>(expected),
                        [&](Index source, std::span<const Arc>, std::vector<Arc>& arcs) {
                          lookFrom(source);
                          keepBest(source, arcs);
                        });
  }

 private:
  // Lists a node's candidates, and sets its bar to the slack of the last one that it wants.
  void lookFrom(Index node) {
    listCandidates(node);
    const Level& level = market_.level;
    const double* const place = level.at(node);
    const Ticks* const radii = market_.radii.data();
    Podium best;
    for (Arc *two = candidates_.data(), *end = two + count_; two < end; two += 2) {
      const Lanes costs = level.cost.between(place, level.at(two[0].node), level.at(two[1].node));
      const std::array<Ticks, 2> ticks = market_.ticksOf(node, {two[0].node, two[1].node}, costs);
      for (const Index lane : {0U, 1U})
        best.offer((two[lane].cost = ticks[lane]) - radii[two[lane].node]);
    }
    bars_[node] = best.lastOf(kArcsPerNode) - radii[node];
    market_.monitor.pulse(count_ * level.dim());
  }

  // The last one stands twice, for the lane past the end.
  void listCandidates(Index node) {
    while (leads_.firstChild[cell_ + 1] <= node) ++cell_;
    if (node > leads_.firstChild[cell_] && isWhole_) return;
    isWhole_ = true;
    const std::size_t most = kMostChildren * endsAt_[cell_].size() + 1;
    if (candidates_.size() < most) candidates_.resize(most);
    Arc* next = candidates_.data();
    for (const Index end : endsAt_[cell_]) {
      const Index other = leads_.ends[end ^ 1];
      Range children{leads_.firstChild[other], leads_.firstChild[other + 1]};
      if (children.size() > kMostChildren) {
        isWhole_ = false;
        children.begin += node * kMostChildren % (children.size() - kMostChildren + 1);
        children.end = children.begin + kMostChildren;
      }
      for (Index child = children.begin; child < children.end; ++child) (next++)->node = child;
    }
    count_ = static_cast<Index>(next - candidates_.data());
    if (count_ > 0) *next = next[-1];
  }

  void keepBest(Index source, std::vector<Arc>& arcs) {
    const Ticks* const radii = market_.radii.data();
    const Ticks* const bars = bars_.data();
    kept_.resize(candidates_.size());
    Arc* const first = kept_.data();
    Arc* last = first;
    for (const Arc arc : std::span(candidates_).first(count_)) {
      const Ticks slack = arc.cost - radii[source] - radii[arc.node];
      *last = arc;
      last += static_cast<Index>(slack <= std::max(bars[source], bars[arc.node])) &
              static_cast<Index>(arc.cost < kFar);
    }
    for (const Arc arc : std::span(first, last)) arcs.push_back(arc);
    market_.forEachHold(source, [&](Index sink, Index id) {
      if (std::none_of(first, last, [&](Arc arc) { return arc.node == sink; }))
        arcs.push_back({sink, market_.holds[id].cost});
    });
  }

  Market& market_;
  const Leads& leads_;
  Buckets endsAt_;
  std::vector<Ticks> bars_;
  Index cell_ = 0;
  std::vector<Arc> candidates_;
  Index count_ = 0;
  bool isWhole_ = false;  // if so, the next child of the cell has the same candidates
  std::vector<Arc> kept_;
};

}  // namespace

void listFirstArcs(Market& market, const Leads& leads) {
  const Leads none{{}, {0, market.size()}};
  FirstArcs(market, leads.ends.empty() ? none : leads).run();
}

void keepTightestArcs(Market& market) {
  std::vector<Ticks> bars(market.size());
  inChunks(0, market.size(), [&](Index node) {
    Podium best;
    for (const Arc arc : market.arcs[node]) best.offer(market.slackOf(node, arc));
    bars[node] = best.lastOf(kArcsForPivots);
    market.monitor.pulse(market.arcs[node].size());
  });
  // About half of a node's arcs are among the tightest of their other end too.
  market.arcs.relist(kArcsForPivots * market.size() * 3 / 4,
                     [&](Index source, std::span<const Arc> old, std::vector<Arc>& arcs) {
                       for (const Arc arc : old) {
                         if (market.slackOf(source, arc) <= std::max(bars[source], bars[arc.node]))
                           arcs.push_back(arc);
                       }
                     });
}

void NewArcs::offer(const Network::Arc& arc) {
  for (const Arc known : market_.arcs[arc.source]) {
    if (known.node == arc.sink) return;
  }
  const Ticks cost = market_.ticksOf(arc.source, arc.sink, arc.cost);
  if (cost < kFar) found_.push_back({arc.source, {arc.sink, cost}});
}

// A few sinks whose radius is far too large overlap many sources, which must not all give way.
void NewArcs::lowerOutliers() {
  std::vector<Index> counts(market_.size());
  for (const auto& [source, arc] : found_) ++counts[source], ++counts[arc.node];
  for (const auto& [source, arc] : found_) {
    if (counts[arc.node] > counts[source])
      market_.radii[arc.node] += std::min(market_.slackOf(source, arc), 0);
  }
}

void NewArcs::list(Ticks margin) {
  lowerOutliers();
  std::erase_if(found_,
                [&](const Found& one) { return market_.slackOf(one.source, one.arc) > margin; });
  std::vector<Index> sources;
  for (const Found& one : found_) sources.push_back(one.source);
  const Buckets foundAt(market_.level.network.sources, sources);
  const auto write = [&](Index source, std::span<const Arc> old, std::vector<Arc>& arcs) {
    for (const Arc arc : old) arcs.push_back(arc);
    for (const Index id : foundAt[source]) arcs.push_back(found_[id].arc);
    market_.monitor.pulse(2 * old.size());
  };
  market_.arcs.relist(market_.arcs.count() + found_.size(), write);
}

}  // namespace linkcover
