#include "flow/line_sweep.hpp"

#include <algorithm>
#include <iterator>

#include "base/sum.hpp"

namespace linkcover {
namespace {

constexpr std::size_t kLeft = 0;
constexpr std::size_t kRight = 1;

// Whole units need a few exchanges for each node; masses can splinter into ever more pieces.
constexpr std::size_t kExchangesPerNode = 16;
// The share of a steepness that adding and subtracting the position can get wrong.
constexpr double kRounding = 3e-16;

}  // namespace

double LineSweep::steepnessOf(std::size_t wing) const {
  return wings_[wing].pieces.empty() ? kInfinity : wings_[wing].pieces.begin()->first + position_;
}

// Most pieces arrive next to zero.
void LineSweep::put(std::size_t wing, double steepness, Amount length, Index node) {
  auto& pieces = wings_[wing].pieces;
  pieces.emplace_hint(pieces.begin(), steepness - position_, Piece{length, node});
  wings_[wing].length += length;
}

Index LineSweep::take(std::size_t wing, std::multimap<double, Piece>::iterator piece,
                      Amount length) {
  const Index node = piece->second.node;
  wings_[wing].length -= length;
  if ((piece->second.length -= length) == 0) wings_[wing].pieces.erase(piece);
  return node;
}

// Returns how steep the wing was just past its new end.
double LineSweep::cutTo(std::size_t wing, Amount length) {
  double steepness = kInfinity;
  while (wings_[wing].length > length) {
    const auto last = std::prev(wings_[wing].pieces.end());
    steepness = last->first + position_;
    take(wing, last, std::min(last->second.length, wings_[wing].length - length));
  }
  return steepness;
}

// A source's units start on the right and a sink's on the left. They are in use on the other side.
void LineSweep::addPieces(Index node) {
  const Demand& demand = level_.demand(node);
  const std::size_t wing = isSource(node) ? kRight : kLeft;
  if (demand.least > 0) put(wing, -demand.price, demand.least, node);
  if (demand.most > demand.least) put(wing, 0, demand.most - demand.least, node);
  while (exchangeSaves() && !isOverBudget()) exchange();
}

// Two pieces that tie could otherwise seem to save by changing back, for ever.
bool LineSweep::exchangeSaves() const {
  const Steepness steepness{steepnessOf(kLeft), steepnessOf(kRight)};
  const double size =
      std::abs(steepness[kLeft]) + std::abs(steepness[kRight]) + std::abs(position_);
  return steepness[kLeft] + steepness[kRight] < -kRounding * size;
}

bool LineSweep::isOverBudget() const { return exchanges_ > kExchangesPerNode * order_.size(); }

void LineSweep::exchange() {
  const Steepness steepness{steepnessOf(kLeft), steepnessOf(kRight)};
  const std::array nearest{wings_[kLeft].pieces.begin(), wings_[kRight].pieces.begin()};
  const Amount length = std::min(nearest[kLeft]->second.length, nearest[kRight]->second.length);
  const std::array nodes{take(kLeft, nearest[kLeft], length),
                         take(kRight, nearest[kRight], length)};
  for (const std::size_t from : {kLeft, kRight}) {
    put(1 - from, -steepness[from], length, nodes[from]);
    degrees_[nodes[from]] += isSource(nodes[from]) == (from == kRight) ? length : -length;
  }
  ++exchanges_;
}

void LineSweep::slideWindow(Index node) {
  const auto isInReach = [&](std::size_t place) {
    return level_.cost.between(level_.at(order_[place]), level_.at(node)) < kInfinity;
  };
  const auto unitsAt = [&](std::size_t place) {
    return isFilled(order_[place]) ? level_.demand(order_[place]).most : 0;
  };
  for (; endInReach_ < order_.size() && isInReach(endInReach_); ++endInReach_)
    unitsAhead_ += unitsAt(endInReach_);
  unitsAhead_ -= unitsAt(steps_.size());
  unitsBehind_ += unitsAt(steps_.size());
  for (; !isInReach(firstInReach_); ++firstInReach_) unitsBehind_ -= unitsAt(firstInReach_);
}

bool LineSweep::run() {
  // The wing in which the side that is not filled runs ahead of the other.
  const std::size_t ahead = filled_ && *filled_ == Side::Sinks ? kRight : kLeft;
  steps_.reserve(order_.size());
  for (const Index node : order_) {
    position_ = *level_.at(node) - *level_.at(order_[order_.size() / 2]);
    if (filled_) slideWindow(node);
    const bool isBounded = filled_ && !isFilled(node);
    Step& step = steps_.emplace_back();
    if (isBounded) step.cutBefore[1 - ahead] = cutTo(1 - ahead, unitsBehind_);
    addPieces(node);
    if (isBounded) step.cutAfter[ahead] = cutTo(ahead, unitsAhead_);
    step.atZero = {steepnessOf(kLeft), steepnessOf(kRight)};
    if (isOverBudget()) return false;
    monitor_.pulse(100);
  }
  traceRadii();
  linkInOrder();
  return true;
}

// Back along the line, a height follows the slopes at zero as fast as distance allows. It jumps
// where the flow is at its bound.
void LineSweep::traceRadii() {
  Sum height;
  const auto moveWithin = [&](Steepness range, double most) {
    const double wanted =
        smaller(larger(height.value(), -range[kLeft]), range[kRight]) - height.value();
    height.add(smaller(larger(wanted, -most), most));
  };
  for (std::size_t place = order_.size(); place-- > 0;) {
    const Index node = order_[place];
    moveWithin(steps_[place].atZero, place + 1 < order_.size()
                                         ? *level_.at(order_[place + 1]) - *level_.at(node)
                                         : kInfinity);
    moveWithin(steps_[place].cutAfter, kInfinity);
    level_.network.radii[node] = isSource(node) ? -height.value() : height.value();
    moveWithin(steps_[place].cutBefore, kInfinity);
  }
}

// A filled node feels a jump where its partner does, and so takes its radius from that one.
void LineSweep::linkInOrder() {
  std::vector<double>& radii = level_.network.radii;
  Index sink = level_.network.sources;
  for (const Index source : order_) {
    while (isSource(source) && degrees_[source] > 0) {
      while (degrees_[sink] == 0) ++sink;
      const Amount flow = std::min(degrees_[source], degrees_[sink]);
      degrees_[source] -= flow;
      degrees_[sink] -= flow;
      const double cost = level_.cost.between(level_.at(source), level_.at(sink));
      if (cost == kInfinity) continue;
      level_.network.arcs.push_back({source, sink, cost, flow});
      if (isFilled(source)) radii[source] = cost - radii[sink];
      if (isFilled(sink)) radii[sink] = cost - radii[source];
    }
  }
}

}  // namespace linkcover
