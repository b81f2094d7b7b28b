#include "geometry/search.hpp"

#include <algorithm>
#include <utility>

namespace linkcover {
namespace {

// The tree gets a few milliseconds' start, so that one hard batch decides nothing.
constexpr double kTrialWork = 1e7;
// Tiles skip some blocks too, while a tree's bounds grow dear with the dimension. Past this many
// axes, tiles get their trial at a falling share of their work for all pairs.
constexpr double kAxesForAllPairs = 8;

}  // namespace

bool Search::tilesAreQuicker(double work, double sources, double targets, const LpNorm& norm) {
  return norm.isPlainEuclidean() &&
         work > kTrialWork + sources * Tiles::workFor(targets, norm.dim());
}

bool Search::usesTiles() const {
  const double share = smaller(kAxesForAllPairs / static_cast<double>(targets_.dim()), 1);
  return tilesAreQuicker(byTree_.work, byTree_.sources, share * (targets_.size() - hidden_),
                         targets_.norm()) &&
         byTiles_.work * byTree_.sources <= byTree_.work * byTiles_.sources;
}

void Search::learnFrom(const Search& reverse) {
  if (!reverse.usesTiles() || !reverse.tiles_ || !reverse.tiles_->knowsAllPairs()) return;
  tiles_.emplace(targets_, sources_).learnFrom(*reverse.tiles_);
  byTree_ = reverse.byTree_;
  monitor_.pulse(std::size_t{targets_.size()} * sources_.size());
}

void Search::fit(std::vector<double> values, const Envelope::SlopeAt& slopeAt) {
  envelope_.fit(std::move(values), usesTiles() ? Envelope::SlopeAt() : slopeAt);
  if (tiles_) tiles_->fit(envelope_.values());
  monitor_.pulse(4 * targets_.dim() * targets_.size());
}

void Search::setValues(std::span<const Index> targets, std::span<const double> values) {
  hidden_ = values.empty() ? hidden_ + targets.size() : hidden_ - targets.size();
  envelope_.setValues(targets, values);
  for (std::size_t place = 0; tiles_ && place < targets.size(); ++place)
    tiles_->refit(targets[place]);
  monitor_.pulse(4 * targets.size());
}

void Search::runBatch(Batch& batch, Query& query) {
  const bool tiled = usesTiles();
  if (tiled && !tiles_) tiles_.emplace(targets_, sources_).fit(envelope_.values());
  const double work = tiled ? tiles_->search(batch, query) : envelope_.search(batch, query);
  Record& record = tiled ? byTiles_ : byTree_;
  record.work += work;
  record.sources += batch.size;
  monitor_.pulse(static_cast<std::size_t>(work / kInstructionsInAPulse));
}

void Search::run(std::span<const Index> chosen, double slack, Query& query) {
  Batch batch;
  batch.slack = slack;
  for (std::size_t first = 0; first < chosen.size(); first += Batch::kSize) {
    batch.size = std::min<std::size_t>(Batch::kSize, chosen.size() - first);
    batch.floors.fill(kInfinity);
    for (Index slot = 0; slot < batch.size; ++slot) {
      const Index source = chosen[first + slot];
      batch.sources[slot] = source;
      batch.rows[slot] = sources_.at(source);
      batch.colors[slot] = sources_.colors[source];
      if (!query.leastCosts.empty()) batch.leastCosts[slot] = query.leastCosts[source];
      batch.limits[slot] = query.begin(slot, source);
    }
    runBatch(batch, query);
    for (Index slot = 0; slot < batch.size; ++slot) query.end(slot, batch.floors[slot]);
  }
}

}  // namespace linkcover
