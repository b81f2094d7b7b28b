#include "flow/auction/correction.hpp"

namespace linkcover {
namespace {

// In steps. Bids are quicker for a smaller shift, and a larger one is that of an island.
constexpr double kLeastShift = 1.5;
constexpr double kLargestShift = 1000;
// A shift that fell short is trusted to say so up to this factor.
constexpr double kMostShortfall = 3;

std::vector<double> chargesOf(const Market& market, const Blocks& blocks, const Bidding& bidding) {
  std::vector<double> charges(blocks.size());
  for (const Index side : {0U, 1U}) {
    for (const Index node : bidding.waiting(side))
      charges[blocks.of(node)] += (side == 0 ? 1 : -1) * static_cast<double>(market.hunger(node));
  }
  return charges;
}

// Each node takes the mean over its neighbours, which smooths the blocks' edges.
void shiftRadii(Market& market, std::vector<float> shifts) {
  inChunks(0, market.size(), [&](Index node) {
    float sum = shifts[node];
    for (const ArcLists::Arc arc : market.arcs[node]) sum += shifts[arc.node];
    shifts[node] = sum / static_cast<float>(market.arcs[node].size() + 1);
    const double shift = market.sideOf(node) == 0 ? shifts[node] : -shifts[node];
    market.radii[node] = clampedTicks(market.radii[node] + shift);
    market.monitor.pulse(2 + market.arcs[node].size() / 4);
  });
}

}  // namespace

// By the share of the last charges that is still there, which is negative if it overshot.
void Correction::adaptGain(std::span<const double> charges) {
  const double remaining = dot(charges, potentials_) / energy_;
  gain_ *= remaining < 0 ? 1 / (1 - remaining)
                         : 1 / std::sqrt(larger(1 - remaining, 1 / kMostShortfall));
}

bool Correction::apply(Market& market, const Blocks& blocks, const Bidding& bidding, Ticks step) {
  const std::vector<double> charges = chargesOf(market, blocks, bidding);
  if (!potentials_.empty()) adaptGain(charges);
  potentials_ = blocks.potentialsFor(charges);
  energy_ = dot(charges, potentials_);
  const double size = gain_ * std::sqrt(dot(potentials_, potentials_) / blocks.size()) / step;
  if (!(size > kLeastShift && size < kLargestShift)) {
    forgetLast();
    return false;
  }
  std::vector<float> shifts(market.size());
  for (Index node = 0; node < shifts.size(); ++node)
    shifts[node] = static_cast<float>(gain_ * potentials_[blocks.of(node)]);
  shiftRadii(market, std::move(shifts));
  return true;
}

}  // namespace linkcover
