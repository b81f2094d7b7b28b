#include "flow/gauge.hpp"

namespace linkcover {
namespace {

// Past this share of a side, searching the rest too takes little longer, and brings a proof.
constexpr double kMostMovedShare = 0.6;

}  // namespace

Gauge::Gauge(const Level& level, const Goal& goal, Monitor& monitor)
    : level_(level), goal_(goal), monitor_(monitor) {
  takeStock();
}

void Gauge::takeStock() {
  primal_.emplace(level_, monitor_);
  spent_ = spendingOf(level_, primal_->degrees, goal_);
  units_ = unitsOf(level_.network, primal_->degrees);
  hasOwnRadii_ = true;
}

const KdTree& Gauge::targetsFor(Side side) {
  std::optional<KdTree>& tree = trees_[level_.isMirrored() ? 0 : static_cast<std::size_t>(side)];
  if (!tree) tree = Pricer::targetsFor(level_, side, monitor_);
  return *tree;
}

Pricer& Gauge::pricerOf(Side side) {
  std::unique_ptr<Pricer>& pricer = pricers_[static_cast<std::size_t>(side)];
  if (pricer) return *pricer;
  pricer = std::make_unique<Pricer>(level_, side, targetsFor(side), monitor_);
  if (const auto& other = pricers_[static_cast<std::size_t>(opposite(side))])
    pricer->learnFrom(*other);
  return *pricer;
}

Pricer& Gauge::prepare(Side side) {
  radii = level_.network.radii;
  hasOwnRadii_ = false;
  side_ = side;
  pricerOf(side).prepare(*primal_, spent_.links, radii);
  return pricerOf(side);
}

Pricer& Gauge::ensurePrepared(Side side) {
  return hasOwnRadii_ || side != side_ ? prepare(side) : pricerOf(side);
}

double Gauge::estimate(double slack) {
  Pricer& pricer = pricerOf(side_);
  const std::int64_t before = monitor_.work();
  estimate_ = pricer.estimate(slack);
  workOfASearch_ = static_cast<double>(monitor_.work() - before) / larger(pricer.sampleSize(), 1);
  return estimate_;
}

double Gauge::measure(double slack, Pricer::TakeArc take) {
  hasOwnRadii_ = true;
  return pricerOf(side_).measure(slack, std::move(take));
}

void Gauge::clip(double slack) {
  hasOwnRadii_ = true;
  pricerOf(side_).clip(slack);
}

bool Gauge::collectWhereMoved(Side side, Pricer::Request request) {
  if (searched_.empty()) return false;
  const Range own = level_.nodesOf(side);
  std::vector<Index> moved;
  for (Index node = own.begin; node < own.end; ++node) {
    if (std::abs(level_.network.radii[node] - searched_[node]) > request.slack)
      moved.push_back(node - own.begin);
  }
  if (moved.empty() || moved.size() > kMostMovedShare * own.size()) return false;
  ensurePrepared(side).collectAt(moved, std::move(request));
  for (const Index place : moved) searched_[own.begin + place] = radii[own.begin + place];
  return true;
}

double Gauge::turn(double slack) {
  side_ = opposite(side_);
  pricerOf(side_).prepare(*primal_, spent_.links, radii);
  return estimate(slack);
}

}  // namespace linkcover
