#include "flow/pricer.hpp"

#include <algorithm>
#include <utility>

#include "base/chunks.hpp"
#include "base/lists.hpp"

namespace linkcover {
namespace {

// For each node in a round. Fewer take more rounds, and more take memory and make pivots dearer.
constexpr Index kLeastArcs = 8;
// With tiles a pass costs the same however many arcs it brings. The pivots on one more arc take
// about as long as this much of it.
constexpr double kWorkForAnArc = 1000;
// A clipped radius gives way once the nodes it overlaps weigh this many times its own.
constexpr Index kOutweighing = 6;
// A leaf of this size takes about as long to scan as its bound to compute for a batch.
constexpr Index kTargetLeaf = 24;
// A sample has this many nodes, or this share of them if that is more.
constexpr double kLeastSample = 600;
constexpr double kSampleShare = 1.0 / 40;

}  // namespace

KdTree Pricer::targetsFor(const Level& level, Side side, Monitor& monitor) {
  return {level.pointsOf(level.nodesOf(opposite(side))), monitor, kTargetLeaf, level.axisWeights};
}

Pricer::Pricer(const Level& level, Side side, const KdTree& targets, Monitor& monitor)
    : level_(level),
      own_(level.nodesOf(side)),
      others_(level.nodesOf(opposite(side))),
      tree_(targets),
      search_(tree_, level.pointsOf(own_), monitor),
      fullFor_(level.network.limitsPairs ? others_.size() : 0) {}

void Pricer::prepare(const Primal& primal, double linkCost, std::vector<double>& radii) {
  linkCost_ = linkCost;
  primal_ = &primal;
  radii_ = radii;
  othersGap_ = 0;
  std::vector<double> values = Envelope::roomForValues(others_.size());
  inChunks(0, others_.size(), [&](Index target) {
    const Index node = others_.begin + tree_.original(target);
    radii[node] = smaller(radii[node], level_.demand(node).price);
    if (level_.isFloored(node)) radii[node] = larger(radii[node], 0);
    othersGap_ += slacknessGap(level_.demand(node), primal.degrees[node], radii[node]);
    values[target] = radii[node];
  });
  search_.fit(std::move(values), [&](Index target, double* slope) {
    primal.slopeAt(others_.begin + tree_.original(target), slope);
  });
}

double Pricer::run(Purpose purpose, std::span<const Index> chosen, Index wanted, double slack) {
  purpose_ = purpose;
  wanted_ = wanted;
  slack_ = slack;
  gap_ = othersGap_;
  overlaps_ = 0;
  search_.run(chosen, slack, *this);
  return provenGap();
}

// Half of the sample goes by nodes and half by their counts, so that no heavy node is left out.
double Pricer::estimate(double slack) {
  const double size = own_.size();
  const double wanted = larger(kLeastSample, kSampleShare * size);
  double total = 0;
  for (Index node = own_.begin; node < own_.end; ++node)
    total += static_cast<double>(level_.demand(node).count);
  std::vector<Index> chosen;
  sampleWeights_.clear();
  double due = 0.5;
  for (Index place = 0; place < own_.size(); ++place) {
    const double share =
        1 / size + static_cast<double>(level_.demand(own_.begin + place).count) / total;
    const double chance = size <= wanted ? 1 : smaller(wanted * share / 2, 1);
    due += chance;
    if (due < 1) continue;
    due -= 1;
    chosen.push_back(place);
    sampleWeights_.push_back(1 / chance);
  }
  sampled_ = 0;
  return run(Purpose::Estimate, chosen, 1, slack);
}

double Pricer::measure(double slack, TakeArc take) {
  take_ = std::move(take);
  return run(Purpose::Measure, firstIndices(own_.size()), 1, slack);
}

void Pricer::clip(double slack) {
  run(Purpose::Clip, firstIndices(own_.size()), kOutweighing, slack);
}

double Pricer::collect(Request request) {
  collectAt(firstIndices(own_.size()), std::move(request));
  return provenGap();
}

void Pricer::collectAt(std::span<const Index> places, Request request) {
  take_ = std::move(request.take);
  margin_ = request.margin;
  run(Purpose::Collect, places, arcsPerNode(), request.slack);
}

Index Pricer::arcsPerNode() const {
  const double work = usesTiles() ? Tiles::workFor(others_.size(), level_.dim()) : 0;
  const auto arcs = static_cast<Index>(smaller(work / kWorkForAnArc, kMostArcs));
  return std::min(std::max(arcs, kLeastArcs), others_.size());
}

// A node that cannot give way below 0 pays for every pair that overlaps there, so all must be
// found. That stops once they outweigh the links themselves.
bool Pricer::countsOverlaps(Index node) const {
  const Demand& demand = level_.demand(node);
  return level_.isFloored(node) && demand.most > demand.least && overlaps_ <= linkCost_;
}

double Pricer::searchLimit(const Shortlist& shortlist) const {
  return countsOverlaps(shortlist.node) ? larger(shortlist.limit, slack_) : shortlist.limit;
}

double Pricer::begin(Index slot, Index source) {
  Shortlist& shortlist = shortlists_[slot];
  shortlist.node = own_.begin + source;
  shortlist.found = 0;
  shortlist.overlap = 0;
  double ownReduced = kInfinity;
  primal_->forEachFlow(shortlist.node, [&](Index partner, const Network::Arc& arc) {
    if (isFull(arc)) {
      fullFor_[partner - others_.begin] |= 1U << slot;
    } else {
      ownReduced = smaller(ownReduced, arc.cost - radii_[partner]);
    }
  });
  if (purpose_ == Purpose::Clip) ownReduced = larger(ownReduced, radii_[shortlist.node]);
  shortlist.limit = smaller(level_.demand(shortlist.node).price, ownReduced) +
                    (purpose_ == Purpose::Collect ? margin_ : 0);
  return searchLimit(shortlist);
}

double Pricer::offer(Index slot, Index target, double cost) {
  Shortlist& shortlist = shortlists_[slot];
  const Index other = tree_.original(target);
  if (!fullFor_.empty() && ((fullFor_[other] >> slot) & 1) != 0) return searchLimit(shortlist);
  const Candidate candidate{cost - search_.values()[target], cost, others_.begin + other};
  if (candidate.reduced < 0 && countsOverlaps(shortlist.node)) {
    const double overlap =
        -candidate.reduced * static_cast<double>(level_.demand(shortlist.node).count *
                                                 level_.demand(candidate.node).count);
    shortlist.overlap += overlap;
    overlaps_ += overlap;
  }
  if (candidate.reduced < shortlist.limit) {
    Index place = shortlist.found < wanted_ ? shortlist.found++ : wanted_ - 1;
    for (; place > 0 && shortlist.best[place - 1].reduced > candidate.reduced; --place)
      shortlist.best[place] = shortlist.best[place - 1];
    shortlist.best[place] = candidate;
    if (shortlist.found == wanted_) shortlist.limit = shortlist.best[wanted_ - 1].reduced;
  }
  return searchLimit(shortlist);
}

// A node's part of the gap, at a radius that overlaps no pair with room left. Every term is small
// near the optimum, so large radii cancel nothing.
double Pricer::gapAt(Index node, double radius) const {
  double gap = slacknessGap(level_.demand(node), primal_->degrees[node], radius);
  primal_->forEachFlow(node, [&](Index partner, const Network::Arc& arc) {
    const double clearance = arc.cost - radii_[partner] - radius;
    gap += static_cast<double>(arc.flow) * (isFull(arc) ? larger(clearance, 0) : clearance);
  });
  return gap;
}

double Pricer::clippedRadius(const Shortlist& shortlist) const {
  double outweighed = kOutweighing * static_cast<double>(level_.demand(shortlist.node).count);
  for (Index place = 0; place < shortlist.found; ++place) {
    outweighed -= static_cast<double>(level_.demand(shortlist.best[place].node).count);
    if (outweighed <= 0 || place + 1 == wanted_)
      return smaller(radii_[shortlist.node], shortlist.best[place].reduced);
  }
  return radii_[shortlist.node];
}

void Pricer::end(Index slot, double floor) {
  const Shortlist& shortlist = shortlists_[slot];
  const Index node = shortlist.node;
  const double lowest = level_.isFloored(node) ? 0 : -kInfinity;
  double room = std::min({floor, shortlist.limit, level_.demand(node).price});
  if (shortlist.found > 0) room = smaller(room, shortlist.best[0].reduced);
  if (level_.network.limitsPairs && primal_->degrees[node] >= level_.demand(node).least) {
    // Past its own full arcs a radius proves no more, and a huge one drowns the bound in rounding.
    double enough = larger(radii_[node], 0);
    primal_->forEachFlow(node, [&](Index partner, const Network::Arc& arc) {
      enough = larger(enough, arc.cost - radii_[partner]);
    });
    room = smaller(room, enough);
  }
  double radius = larger(room, lowest);
  double gap = gapAt(node, radius);
  // With full arcs the largest radius need not be the best.
  const double former = larger(smaller(radii_[node], radius), lowest);
  if (level_.network.limitsPairs && gapAt(node, former) < gap) gap = gapAt(node, radius = former);

  primal_->forEachFlow(node, [&](Index partner, const Network::Arc& arc) {
    if (isFull(arc)) fullFor_[partner - others_.begin] = 0;
  });
  gap_ +=
      (gap + shortlist.overlap) * (purpose_ == Purpose::Estimate ? sampleWeights_[sampled_++] : 1);
  if (purpose_ == Purpose::Clip) radius = larger(radius, clippedRadius(shortlist));
  if (purpose_ != Purpose::Estimate) radii_[node] = radius;
  const bool givesArcs = purpose_ == Purpose::Collect || (purpose_ == Purpose::Measure && take_);
  for (Index place = 0; givesArcs && place < shortlist.found; ++place) {
    const Candidate& candidate = shortlist.best[place];
    take_({std::min(node, candidate.node), std::max(node, candidate.node), candidate.cost, 0});
  }
}

}  // namespace linkcover
