#include "cells/cell_level.hpp"

#include <algorithm>
#include <utility>

#include "cells/cell_bound.hpp"
#include "flow/rounding.hpp"

namespace linkcover {
namespace {

constexpr Index kCellsPerLeaf = 32;
constexpr double kLargestLead = 0.2;      // of the mean phi
constexpr std::uint64_t kPatience = 100;  // bids for each cell
constexpr std::size_t kSlopeSamples = 16;
// The last few units take the longest to sell, and leaving them costs less than the step does.
constexpr double kUnsoldShare = 0.25;

KdTree treeOfCenters(const Sites& sites, const CellPartition& partition, Monitor& monitor) {
  std::vector<std::int32_t> colors(partition.size());
  for (Index cell = 0; cell < partition.size(); ++cell) {
    colors[cell] = sites.tree.color(partition.members(cell)[0]);
  }
  return {{sites.tree.metric(), partition.centers(), colors}, monitor, kCellsPerLeaf};
}

Index scrambled(Index seed) {
  seed = (seed ^ (seed >> 16)) * 0x7feb352dU;
  seed = (seed ^ (seed >> 15)) * 0x846ca68bU;
  return seed ^ (seed >> 16);
}

}  // namespace

CellLevel::CellLevel(const Sites& sites, const CellPartition& partition, const CellLevel* coarser,
                     Monitor& monitor)
    : sites_(sites),
      partition_(partition),
      monitor_(monitor),
      tree_(treeOfCenters(sites, partition, monitor)),
      numberOf_(partition.size()),
      idleSlopes_(partition.centers().size()) {
  const std::size_t dim = tree_.dim();
  std::vector<Trader> traders;
  std::vector<double> slopeGuess;
  for (Index cell = 0; cell < tree_.size(); ++cell) {
    const Index id = tree_.original(cell);
    const CellPartition::Cell& source = partition[id];
    numberOf_[id] = cell;
    units_.push_back(source.units);
    phi_.push_back(source.phi);
    halves_.insert(halves_.end(), partition.half(id), partition.half(id) + dim);
    traders.push_back({source.units, source.units, 0, 2 * source.phi});
    unitCount_ += source.units;
    phiSum_ += source.units * source.phi;
    addIdleSlope(cell);

    const double* slope = &idleSlopes_[cell * dim];
    double radius = source.phi;
    if (coarser != nullptr) {
      const Index origin = coarser->numberOf_[source.origin];
      slope = coarser->patchOf(origin).slope;
      radius = coarser->radii_[origin] + heightAt(coarser->patchOf(origin), tree_.at(cell), dim);
    }
    radii_.push_back(std::clamp(radius, 0.0, source.phi));
    slopeGuess.insert(slopeGuess.end(), slope, slope + dim);
  }
  transport_.emplace(tree_, std::move(traders), false, radii_, slopeGuess, monitor);
  transport_->limitRanges(phi_);
}

Patch CellLevel::patchOf(Index cell) const {
  return {tree_.at(cell), &halves_[cell * tree_.dim()], &slopes_[cell * tree_.dim()]};
}

// Phi rises away from the nearest neighbour, and is flat where the penalty caps it.
void CellLevel::addIdleSlope(Index cell) {
  const KdTree& tree = sites_.tree;
  const std::span<const Index> members = membersOf(cell);
  const std::size_t samples = std::min(members.size(), kSlopeSamples);
  std::vector<double> direction(tree.dim());
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const Index site = members[sample * (members.size() / samples)];
    if (sites_.fallback[site] == kNone) continue;
    tree.metric().gradientAlong(tree.at(sites_.fallback[site]), tree.at(site), direction.data());
    for (std::size_t axis = 0; axis < tree.dim(); ++axis) {
      idleSlopes_[cell * tree.dim() + axis] += direction[axis] / static_cast<double>(samples);
    }
  }
  monitor_.pulse(16 * samples * tree.dim());
}

double CellLevel::runPhase(double step, bool sellAll) {
  const double meanPhi = phiSum_ / unitCount_;
  const double unsold = sellAll ? 0 : kUnsoldShare * unitCount_ * step / meanPhi;
  Auction::Phase phase{step, kLargestLead * meanPhi, static_cast<Count>(unsold)};
  // Only a guess can be far off; later phases start within a few steps.
  if (slopes_.empty()) phase.patience = kPatience * (tree_.size() + kPatience);
  step = transport_->runPhase(phase);
  slopes_ = transport_->updateSlopes(units_, idleSlopes_, halves_);
  readRadii(false);
  return step;
}

void CellLevel::readRadii(bool proven) {
  radii_ = transport_->radii(proven);
  for (Index cell = 0; cell < tree_.size(); ++cell)
    radii_[cell] = smaller(radii_[cell], phi_[cell]);
}

double CellLevel::centerBound() const {
  double bound = 0;
  for (Index cell = 0; cell < tree_.size(); ++cell) bound += units_[cell] * radii_[cell];
  return bound;
}

// The paper's obs-sgnf: each link between cells takes the next free unit of both.
std::vector<Link> CellLevel::handOut(const std::vector<Link>& cellLinks) const {
  struct Cursor {
    Index member = 0;
    Count taken = 0;
  };
  std::vector<Cursor> cursors(tree_.size());
  const auto siteOf = [&](Index cell) { return membersOf(cell)[cursors[cell].member]; };
  const auto unitsLeft = [&](Index cell) {
    return sites_.count(siteOf(cell)) - cursors[cell].taken;
  };
  const auto take = [&](Index cell, Count amount) {
    Cursor& cursor = cursors[cell];
    cursor = amount == unitsLeft(cell) ? Cursor{cursor.member + 1, 0}
                                       : Cursor{cursor.member, cursor.taken + amount};
  };
  std::vector<Link> links;
  for (auto [first, second, left] : cellLinks) {
    monitor_.pulse(left);
    while (left > 0) {
      const Count amount = std::min({left, unitsLeft(first), unitsLeft(second)});
      const Link link{siteOf(first), siteOf(second), amount};
      links.push_back(link);
      take(first, amount);
      take(second, amount);
      left -= amount;
    }
  }
  return links;
}

// Clamping is safe: a radius raised to 0 meets only radii of at most their own phi.
std::vector<double> CellLevel::extendToSites(const std::vector<double>& cellRadii) const {
  std::vector<double> radii(sites_.size());
  for (Index cell = 0; cell < tree_.size(); ++cell) {
    const Patch patch = patchOf(cell);
    for (const Index site : membersOf(cell)) {
      const double radius = cellRadii[cell] + heightAt(patch, sites_.tree.at(site), tree_.dim());
      radii[site] = std::clamp(radius, 0.0, sites_.phi[site]);
    }
    monitor_.pulse(membersOf(cell).size() * tree_.dim());
  }
  return radii;
}

CellLevel::Outcome CellLevel::evaluate(double slack) {
  readRadii(true);
  std::vector<HalfLinks> halfLinks;
  std::vector<Pair> knownPairs;
  double centerGap = phiSum_ - centerBound();
  for (Index cell = 0; cell < tree_.size(); ++cell) {
    transport_->auction().forEachArc(cell, [&](Index other, double length, Count amount) {
      if (hasExtent(cell) || hasExtent(other)) knownPairs.push_back({cell, other});
      const double gain = phi_[cell] + phi_[other] - length;
      if (amount == 0 || gain <= 0) return;
      halfLinks.push_back({cell, other, amount, gain});
      centerGap -= amount * gain / 2;
    });
  }
  const RoundedLinks rounded = roundHalfLinks(std::move(halfLinks), units_);
  std::vector<double> cellRadii = radii_;
  separateCells(tree_, halves_, slopes_, knownPairs, slack, cellRadii, monitor_);

  Outcome outcome{handOut(rounded.links), extendToSites(cellRadii), 0, 0, centerGap};
  double gain = rounded.loss;
  std::erase_if(outcome.links, [&](const Link& link) {
    const double length = sites_.tree.distance(link.first, link.second);
    const double saved = sites_.phi[link.first] + sites_.phi[link.second] - length;
    gain += link.amount * larger(saved, 0);
    return saved <= 0;
  });
  for (Index site = 0; site < sites_.size(); ++site) {
    outcome.bound += sites_.count(site) * outcome.radii[site];
  }
  outcome.gap = phiSum_ - gain - outcome.bound;
  return outcome;
}

// Partners inside a cell are drawn at random, which connects two heaps of copies with few pairs.
void CellLevel::addLikelyPairs(Index perSite, std::vector<Pair>& pairs) const {
  std::vector<Index> others;
  for (Index cell = 0; cell < tree_.size(); ++cell) {
    others.clear();
    transport_->auction().forEachArc(cell, [&](Index other, double length, Count /*amount*/) {
      const std::size_t draws = std::min<std::size_t>(membersOf(other).size(), 4);
      if (length < phi_[cell] + phi_[other]) others.insert(others.end(), draws, other);
    });
    for (const Index site : membersOf(cell)) {
      for (Index draw = 0; draw < std::min<std::size_t>(perSite, others.size()); ++draw) {
        const auto partners =
            membersOf(others[(std::size_t{scrambled(site)} + draw) % others.size()]);
        pairs.push_back({site, partners[scrambled(site * perSite + draw) % partners.size()]});
      }
    }
  }
}

}  // namespace linkcover
