#include "flow/auction/last_paths.hpp"

#include "base/classes.hpp"
#include "base/heap.hpp"

namespace linkcover {
namespace {

// A search counts each block between a node and the nearest exit as this many usual slacks.
constexpr double kLeastPull = 0.35;
// One that scans more nodes than this for each block on its way makes the next ones greedier.
constexpr double kScansPerHop = 100;
constexpr double kPullRise = 1.3;
constexpr double kPullFall = 0.95;
constexpr double kMostPull = 16;
// A path is as thin as its thinnest hold, so it avoids those under this share of a mean one.
constexpr double kParcelShare = 0.1;
// Where that leaves no way within this many times the usual scans, it tries ever thinner holds.
constexpr double kChoosyScans = 3;
constexpr Amount kThinning = 8;
// For each node of the level, the pairs that are compared to send what is left directly.
constexpr double kDirectChoices = 50;
constexpr std::size_t kStepsForAScan = 16;
constexpr std::size_t kStepsForAHold = 4;

/// A* searches from a hungry node, over any arc and back over a hold, to an *exit*: a node of the
/// other side that takes more, or one of its own that does with less.
class LastPaths {
 public:
  LastPaths(Market& market, const Blocks& blocks, std::int64_t mostWork)
      : market_(market),
        blocks_(blocks),
        mostWork_(mostWork),
        labels_(market.size()),
        exits_(blocks.size()) {
    const Market::Totals totals = market.totals();
    const double mean = totals.units / (totals.holds + 1);
    parcel_ = static_cast<Amount>(kParcelShare * mean);
  }

  // Hunger that is less than a parcel first gathers at other hungry nodes, the least first.
  bool run(const Bidding& bidding) {
    for (const bool gathers : {true, false}) {
      gathers_ = gathers;
      for (side_ = 0; side_ < 2; ++side_) {
        const std::vector<Index> starts = inTurn(bidding.waiting(side_));
        start_ = kNone;
        if (!starts.empty()) countExits();
        for (const Index node : starts) {
          if (hasToGo(node) && !send(node)) return false;
        }
      }
    }
    return true;
  }

 private:
  struct Exit {
    double cost;
    Amount room;
  };

  struct OpenNode {
    double key;
    Index node;
  };

  struct Label {
    float distance = std::numeric_limits<float>::infinity();
    Index from = kNone;
    Index via = 0;  // the hold that leads to a node of the start's side, or else the arc's cost
  };

  static constexpr float kScanned = -1;

  [[nodiscard]] Exit exitAt(Index id) const {
    const Market::Node& node = market_.nodes[id];
    const double radius = market_.radii[id];
    if (market_.sideOf(id) != side_) {
      if (node.extra < 0) return {0, -node.extra};
      return {node.extra < node.spare ? larger(radius - node.zero, 0) : kInfinity,
              node.spare - node.extra};
    }
    if (gathers_ && id != start_ && market_.hunger(id) > 0) return {0, kUnlimited};
    if (node.extra > 0) return {node.zero - radius, node.extra};
    return {node.top < kFar ? node.top - radius : kInfinity, kUnlimited};
  }

  [[nodiscard]] bool isFreeExit(Index id) const {
    return exitAt(id).cost <= 0 &&
           (market_.sideOf(id) != side_ || market_.nodes[id].firstHold != kNone);
  }

  [[nodiscard]] bool hasToGo(Index node) const {
    return market_.hunger(node) > 0 && (!gathers_ || market_.hunger(node) < parcel_);
  }

  // Whole parcels go in a scattered order. Otherwise the last ones would find exits only far away.
  [[nodiscard]] std::vector<Index> inTurn(std::span<const Index> hungry) const {
    MinHeap<OpenNode> turns;
    for (const Index node : hungry)
      if (hasToGo(node))
        turns.push({gathers_ ? static_cast<double>(market_.hunger(node))
                             : static_cast<double>(hashWith(0, node)),
                    node});
    std::vector<Index> order;
    while (!turns.empty()) order.push_back(turns.pop().node);
    return order;
  }

  void countExits() {
    std::fill(exits_.begin(), exits_.end(), 0);
    inChunks(0, market_.size(), [&](Index node) { exits_[blocks_.of(node)] += isFreeExit(node); });
    hops_.clear();
  }

  void forgetExit(Index node) {
    Index& count = exits_[blocks_.of(node)];
    if (count > 0 && --count == 0) hops_.clear();
  }

  bool send(Index start) {
    if (market_.hunger(start) > 0 && isFreeExit(start)) forgetExit(start);
    start_ = start;
    for (Amount parcel = parcel_; market_.hunger(start) > 0;) {
      if (market_.monitor.work() > mostWork_) return false;
      if (hops_.empty()) hops_ = blocks_.hopsTo(exits_);
      const Amount thinnest = std::min(market_.hunger(start), parcel);
      if (!search(thinnest)) {
        if (thinnest <= 1) return false;
        parcel = thinnest / kThinning;
      } else if (end_ == start) {
        break;
      } else {
        augment();
      }
    }
    return true;
  }

  // Returns false if thin holds or the lists keep it from an end.
  bool search(Amount thinnest) {
    for (const Index node : labelled_) labels_[node] = {};
    labelled_.clear();
    open_.clear();
    end_ = start_;
    endCost_ = exitAt(start_).cost;
    if (market_.nodes[start_].extra == 0)
      endCost_ = market_.nodes[start_].zero - market_.radii[start_];
    label(start_, {0, start_, 0});
    open_.push({0, start_});
    const double allowance = kScansPerHop * (hops_[blocks_.of(start_)] + 2);
    double scans = 0;
    while (!open_.empty() && open_.top().key < endCost_ && (end_ == start_ || !isFreeExit(end_))) {
      if (thinnest > 1 && scans > kChoosyScans * allowance) return false;
      scans += scan(open_.pop().node, thinnest) ? 1 : 0;
    }
    pull_ = std::clamp(pull_ * (scans > allowance ? kPullRise : kPullFall), kLeastPull, kMostPull);
    if (open_.empty() && thinnest > 1 && (end_ == start_ || !isFreeExit(end_))) return false;
    return endCost_ < kInfinity;
  }

  void label(Index node, Label label) {
    if (labels_[node].from == kNone) labelled_.push_back(node);
    labels_[node] = label;
    const double cost = label.distance + exitAt(node).cost;
    if (cost < endCost_) endCost_ = cost, end_ = node;
  }

  bool scan(Index node, Amount thinnest) {
    const float distance = std::exchange(labels_[node].distance, kScanned);
    if (distance == kScanned) return false;
    const auto pull = static_cast<float>(pull_ * blocks_.usualSlack());
    for (const ArcLists::Arc arc : market_.arcs[node]) {
      const float further = distance + static_cast<float>(market_.slackOf(node, arc) + 1);
      if (further >= labels_[arc.node].distance) continue;
      label(arc.node, {further, node, static_cast<Index>(arc.cost)});
      market_.forEachHold(arc.node, [&](Index rival, Index id) {
        market_.monitor.pulse(kStepsForAHold);
        if (further >= labels_[rival].distance || market_.holds[id].amount < thinnest) return;
        label(rival, {further, arc.node, id});
        open_.push({further + pull * static_cast<float>(hops_[blocks_.of(rival)]), rival});
      });
    }
    market_.monitor.pulse(kStepsForAScan + market_.arcs[node].size());
    return true;
  }

  void augment() {
    Amount amount = std::min(exitAt(end_).room, market_.hunger(start_));
    for (Index node = end_; node != start_; node = labels_[node].from) {
      if (market_.sideOf(node) == side_)
        amount = std::min(amount, market_.holds[labels_[node].via].amount);
    }
    const bool wasFree = isFreeExit(end_);
    for (Index node = end_; node != start_; node = labels_[node].from) {
      const Label& way = labels_[node];
      market_.sideOf(node) == side_
          ? market_.release(way.via, amount)
          : market_.hold(way.from, node, static_cast<Ticks>(way.via), amount);
    }
    if (wasFree && !isFreeExit(end_)) forgetExit(end_);
  }

  Market& market_;
  const Blocks& blocks_;
  Index side_ = 0;
  std::int64_t mostWork_;
  Amount parcel_ = 0;
  bool gathers_ = false;
  double pull_ = kLeastPull;
  std::vector<Label> labels_;
  std::vector<Index> labelled_;
  MinHeap<OpenNode> open_;
  std::vector<Index> exits_;  // how many free ones each block has
  std::vector<Index> hops_;   // empty if out of date
  Index start_ = kNone;
  Index end_ = kNone;
  double endCost_ = 0;
};

// Among the last `window` of `open`: the place and the cost of the node that leaves least slack.
std::pair<std::size_t, Ticks> cheapestOf(const Market& market, Index node,
                                         std::span<const Index> open, std::size_t window) {
  const Level& level = market.level;
  std::pair<std::size_t, Ticks> best{open.size(), kFar};
  double least = kInfinity;
  window = std::min(window, open.size());
  for (std::size_t place = open.size() - window; place < open.size(); ++place) {
    const Index other = open[place];
    const double cost = level.cost.between(level.at(node), level.at(other));
    if (level.color(node) == level.color(other) || cost > level.demand(node).price) continue;
    const Ticks ticks = market.ticksOf(node, other, cost);
    if (ticks - market.radii[other] >= least) continue;
    least = ticks - market.radii[other];
    best = {place, ticks};
  }
  market.monitor.pulse(window * level.dim());
  return best;
}

void sendDirectlyFrom(Market& market, Side side) {
  const auto roomAt = [&](Index id) { return market.nodes[id].spare - market.nodes[id].extra; };
  const Range own = market.level.nodesOf(side);
  const Range others = market.level.nodesOf(opposite(side));
  std::vector<Index> open;
  for (Index other = others.end; other-- > others.begin;) {
    if (roomAt(other) > 0) open.push_back(other);
  }
  double shortNodes = 0;
  for (Index node = own.begin; node < own.end; ++node) shortNodes += market.nodes[node].extra < 0;
  const auto window = static_cast<std::size_t>(kDirectChoices * market.size() / (shortNodes + 1));
  for (Index node = own.begin; node < own.end; ++node) {
    while (market.nodes[node].extra < 0) {
      const auto [place, cost] = cheapestOf(market, node, open, window);
      if (place == open.size()) break;
      const Index other = open[place];
      market.hold(node, other, cost, std::min(-market.nodes[node].extra, roomAt(other)));
      if (roomAt(other) > 0) continue;
      open[place] = open.back();
      open.pop_back();
    }
  }
}

}  // namespace

void sendDirectly(Market& market) {
  for (const Side side : {Side::Sources, Side::Sinks}) sendDirectlyFrom(market, side);
}

bool sendAlongPaths(Market& market, const Blocks& blocks, const Bidding& bidding,
                    std::int64_t mostWork) {
  return LastPaths(market, blocks, mostWork).run(bidding);
}

}  // namespace linkcover
