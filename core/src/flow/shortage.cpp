#include "flow/shortage.hpp"

#include <utility>

#include "flow/primal.hpp"
#include "geometry/envelope.hpp"

namespace linkcover {
namespace {

/// Follows alternating paths from the short nodes of one side, over all pairs that may link. Each
/// node of the other side is hidden once it is reached.
class Closure final : private Query {
 public:
  Closure(const Level& level, const Primal& primal, Side side, double price,
          std::vector<std::int8_t>& signs, Monitor& monitor)
      : level_(level),
        primal_(primal),
        others_(level.nodesOf(opposite(side))),
        price_(price),
        signs_(signs),
        monitor_(monitor),
        tree_(level.pointsOf(others_), monitor),
        envelope_(tree_),
        fullFor_(others_.size(), kNone) {
    envelope_.fit(std::vector<double>(others_.size()));
  }

  /// Returns false if a path ends where it could gain a link.
  bool spreadFrom(std::vector<Index> starts) {
    pending_ = std::move(starts);
    for (const Index node : pending_) signs_[node] = 1;
    Batch batch;
    batch.size = 1;
    while (!pending_.empty() && isClosed_) {
      const Index node = pending_.back();
      pending_.pop_back();
      batch.rows[0] = level_.at(node);
      batch.colors[0] = level_.color(node);
      batch.limits[0] = begin(0, node);
      monitor_.pulse(static_cast<std::size_t>(envelope_.search(batch, *this)));
    }
    return isClosed_;
  }

 private:
  double begin(Index /*slot*/, Index source) override {
    node_ = source;
    primal_.forEachFlow(source, [&](Index partner, const Network::Arc& arc) {
      if (arc.flow == level_.network.capacity(source, partner))
        fullFor_[partner - others_.begin] = source;
    });
    return kInfinity;
  }

  double offer(Index /*slot*/, Index target, double /*cost*/) override {
    if (fullFor_[tree_.original(target)] == node_) return kInfinity;
    envelope_.setValues({&target, 1}, {});
    const Index reached = others_.begin + tree_.original(target);
    signs_[reached] = -1;
    if (primal_.degrees[reached] < level_.demand(reached).most) isClosed_ = false;
    primal_.forEachFlow(reached, [&](Index rival, const Network::Arc& /*arc*/) {
      const Demand& demand = level_.demand(rival);
      if (primal_.degrees[rival] > demand.least || demand.price < price_) isClosed_ = false;
      if (std::exchange(signs_[rival], 1) == 0) pending_.push_back(rival);
    });
    return isClosed_ ? kInfinity : -kInfinity;
  }

  const Level& level_;
  const Primal& primal_;
  Range others_;
  double price_;
  std::vector<std::int8_t>& signs_;
  Monitor& monitor_;
  KdTree tree_;
  Envelope envelope_;
  std::vector<Index> fullFor_;
  std::vector<Index> pending_;
  Index node_ = 0;
  bool isClosed_ = true;
};

}  // namespace

std::optional<std::vector<std::int8_t>> proveShortage(const Level& level, double price,
                                                      Monitor& monitor) {
  const std::vector<Amount> degrees = degreesOf(level.network);
  std::optional<Primal> primal;
  std::vector<std::int8_t> signs;
  for (const Side side : {Side::Sources, Side::Sinks}) {
    const Range nodes = level.nodesOf(side);
    std::vector<Index> starts;
    for (Index node = nodes.begin; node < nodes.end; ++node) {
      const Demand& demand = level.demand(node);
      if (demand.price == price && degrees[node] < demand.least) starts.push_back(node);
    }
    if (starts.empty()) continue;
    const Monitor::Stage stage(monitor, "shortage", 0.2);
    signs.resize(level.size());
    if (!primal) primal.emplace(level, monitor);
    if (!Closure(level, *primal, side, price, signs, monitor).spreadFrom(std::move(starts)))
      return {};
  }
  return signs;
}

}  // namespace linkcover
