#include "flow/cells.hpp"

#include <algorithm>
#include <limits>

#include "base/chunks.hpp"
#include "base/classes.hpp"
#include "base/lists.hpp"
#include "base/partition.hpp"

namespace linkcover {
namespace {

// Each level has this many times the cells of the one above, which in the plane halves their size.
constexpr double kGrowth = 4;
// Enough to choose the number of cells to a per cent or two.
constexpr std::size_t kSampledSeams = 16384;
// Keeps a seam strictly below the one around it, so that the seams alone tell the hierarchy.
constexpr double kInnerSeamShare = 0.999;

// Enough to tell the mean direction of a pair to about a tenth.
constexpr Index kSampledPairs = 64;
// Who goes without a link can still depend on an axis that matters to no choice of partner.
constexpr double kLeastAxisWeight = 1.0 / 16;

// Along an axis on which all pairs point the same way, the distance is linear: it adds the same to
// every link of a point. Cells may be long there at no loss.
std::vector<double> weightsOfAxes(const Level& level) {
  std::vector<double> weights(level.dim(), 1);
  if (level.cost.isSquared() || level.isMirrored()) return weights;
  std::vector<double> mean(level.dim());
  std::vector<double> gradient(level.dim());
  for (Index pair = 0; pair < kSampledPairs; ++pair) {
    const auto anyOf = [&](Side side) {
      const Range nodes = level.nodesOf(side);
      const std::uint64_t share = hashWith(hashWith(0, pair + 1), nodes.end) >> 32;
      return level.at(nodes.begin + static_cast<Index>(share * nodes.size() >> 32));
    };
    const double* source = anyOf(Side::Sources);
    const double* sink = anyOf(Side::Sinks);
    for (std::size_t axis = 0; axis < level.dim(); ++axis)
      gradient[axis] = sink[axis] - source[axis];
    level.cost.norm().toGradient(gradient.data());
    for (std::size_t axis = 0; axis < level.dim(); ++axis)
      mean[axis] += gradient[axis] / kSampledPairs;
  }
  for (std::size_t axis = 0; axis < level.dim(); ++axis)
    weights[axis] = larger(std::sqrt(larger(1 - mean[axis] * mean[axis], 0)), kLeastAxisWeight);
  return weights;
}

class Cutter {
 public:
  Cutter(Level& level, std::vector<Index>& order, Monitor& monitor)
      : level_(level),
        order_(order),
        monitor_(monitor),
        dim_(level.dim()),
        extent_(extentOf(level)),
        perExtent_(1 / larger(extent_, std::numeric_limits<double>::min())),
        loads_(order.size()),
        centre_(dim_ + 1),
        spread_(dim_ + 1) {
    level.coordinates = gathered<double>(level.coordinates, order, dim_);
    // Weights are shares of the whole, so that no weighted sum overflows.
    double whole = 0;
    inChunks(0, order.size(),
             [&](Index node) { whole += static_cast<double>(level.demand(node).count); });
    inChunks(0, order.size(), [&](Index place) {
      const Demand& demand = level.demand(order[place]);
      loads_[place] = {static_cast<double>(demand.count) / whole, blurFreeLength(demand)};
    });
  }

  void cutToPoints(Range all) {
    pending_.emplace_back(all, kInfinity);
    inChunks(1, all.size(), [&](Index) { cutNext(); });
    pending_.clear();
  }

 private:
  struct Load {
    double weight;
    double length;
  };

  void cutNext() {
    const auto [cell, outerSeam] = pending_.back();
    pending_.pop_back();
    const double seam = smaller(measure(cell), kInnerSeamShare * outerSeam);
    const Index middle = cut(cell);
    level_.seams[middle] = seam;
    for (const Range half : {Range{middle, cell.end}, Range{cell.begin, middle}}) {
      if (half.size() > 1) pending_.emplace_back(half, seam);
    }
    monitor_.pulse(cell.size() * dim_);
  }

  // Moving a link's end by r changes a distance by r^2 / length, and a square by r^2. Only a price
  // that stands for a link says how long links are.
  [[nodiscard]] double blurFreeLength(const Demand& demand) const {
    return level_.priceSlopes.empty() || level_.cost.isSquared() ? extent_ : demand.price;
  }

  double* row(Index node) { return &level_.coordinates[node * dim_]; }

  // Sums the weighted offsets from the cell's first node in `centre_`, and their squares in
  // `spread_`. The lanes hold two neighbouring axes, or the last one twice. Offsets are shares of
  // the extent, so that no square overflows. Returns the sum of the loads.
  Load sumMoments(Range cell) {
    Load total{0, 0};
    const Lanes perExtent = both(perExtent_);
    const Index block = dim_ <= 2 ? cell.size() : kRowsInCache;
    for (Index begin = cell.begin; begin < cell.end; begin += block) {
      const Index end = std::min(begin + block, cell.end);
      const Load before = total;
      for (std::size_t axis = 0; axis < dim_; axis += 2) {
        const std::size_t other = std::min(axis + 1, dim_ - 1);
        const auto alongside = [&](const double* row) { return Lanes{row[axis], row[other]}; };
        const Lanes origin = alongside(row(cell.begin));
        Lanes offsets = begin == cell.begin ? both(0) : loadLanes(&centre_[axis]);
        Lanes squares = begin == cell.begin ? both(0) : loadLanes(&spread_[axis]);
        total = before;
        for (Index node = begin; node < end; ++node) {
          total = {total.weight + loads_[node].weight, total.length + loads_[node].length};
          const Lanes offset = (alongside(row(node)) - origin) * perExtent;
          const Lanes weighted = both(loads_[node].weight) * offset;
          offsets += weighted;
          squares += weighted * offset;
        }
        storeLanes(&centre_[axis], offsets);
        storeLanes(&spread_[axis], squares);
      }
    }
    return total;
  }

  // Fills `centre_` and `spread_`, the standard deviations, and returns the cell's seam.
  double measure(Range cell) {
    const Load total = sumMoments(cell);
    const double perWeight = 1 / total.weight;
    for (std::size_t axis = 0; axis < dim_; ++axis) {
      const double mean = centre_[axis] * perWeight;
      const double variance = larger(spread_[axis] * perWeight - mean * mean, 0);
      centre_[axis] = row(cell.begin)[axis] + mean * extent_;
      spread_[axis] = std::sqrt(variance) * extent_ * level_.axisWeights[axis];
    }
    const double radius = level_.cost.norm().length(spread_.data());
    return radius > 0 ? total.weight * (radius * perExtent_) * radius /
                            (radius + total.length / cell.size())
                      : 0;
  }

  Index cut(Range cell) {
    std::size_t axis = 0;
    for (std::size_t next = 1; next < dim_; ++next)
      axis += (next - axis) * static_cast<std::size_t>(spread_[next] > spread_[axis]);
    Index middle = moveBelow(cell, axis, centre_[axis]);
    // One heavy node can hold the centroid on the cell's edge.
    if (middle == cell.begin)
      middle = moveBelow(cell, axis, std::nextafter(centre_[axis], kInfinity));
    return middle == cell.begin || middle == cell.end ? cell.begin + cell.size() / 2 : middle;
  }

  Index moveBelow(Range cell, std::size_t axis, double limit) {
    const double* column = row(0) + axis;
    return partitionItems(
        cell.begin, cell.end, [&](Index node) { return column[node * dim_] < limit; },
        [&](Index one, Index other) {
          std::swap_ranges(row(one), row(one) + dim_, row(other));
          std::swap(loads_[one], loads_[other]);
          std::swap(order_[one], order_[other]);
        });
  }

  Level& level_;
  std::vector<Index>& order_;
  Monitor& monitor_;
  std::size_t dim_;
  double extent_;
  double perExtent_;
  std::vector<std::pair<Range, double>> pending_;  // cells, and the seams around them
  std::vector<Load> loads_;
  // Both have one more, for the lane past the last axis.
  std::vector<double> centre_;
  std::vector<double> spread_;
};

// Appends a side's nodes to `order`, colour by colour, and the range of each colour to `ranges`.
void groupByColor(const Level& level, Range side, std::vector<Index>& order,
                  std::vector<Range>& ranges, Monitor& monitor) {
  if (countColors(level.pointsOf(side).colors) == 1) {
    inChunks(side.begin, side.end, [&](Index node) { order.push_back(node); });
    return ranges.push_back(side);
  }
  const Classes colors = classesOfLabels(level.pointsOf(side).colors, monitor);
  const Buckets groups(colors.firstOf.size(), colors.classOf);
  for (Index color = 0; color < groups.size(); ++color) {
    const auto begin = static_cast<Index>(order.size());
    for (const Index node : groups[color]) order.push_back(side.begin + node);
    ranges.push_back({begin, static_cast<Index>(order.size())});
  }
}

double weakestSeamKept(std::span<const double> all) {
  std::vector<double> seams;
  // An odd stride meets the seams of every depth, even where all cuts are at the middle.
  for (std::size_t node = 0; node < all.size(); node += (all.size() / kSampledSeams) | 1) {
    if (all[node] < kInfinity) seams.push_back(all[node]);
  }
  const auto kept = static_cast<std::size_t>(static_cast<double>(seams.size()) / kGrowth);
  if (kept == 0) return kInfinity;
  const auto weakest = seams.end() - static_cast<std::ptrdiff_t>(kept);
  std::nth_element(seams.begin(), weakest, seams.end());
  // Seams that tie are closed together, so that every level is smaller than the last.
  return std::nextafter(*weakest, kInfinity);
}

void addCell(const Level& fine, Range nodes, std::vector<double>& scratch, Level& coarse) {
  const Demand demand = summarize(fine, nodes, scratch.data());
  Level::Traits traits;
  const std::size_t dim = fine.priceSlopes.empty() ? 0 : fine.dim();
  double* slope = coarse.priceSlopes.data() + coarse.rows() * dim;
  for (Index node = nodes.begin; node < nodes.end; ++node) {
    const Demand& own = fine.demand(node);
    const double share = static_cast<double>(own.count) / static_cast<double>(demand.count);
    traits.linkShare += static_cast<float>(share) * fine.traits[node].linkShare;
    // A cell that takes no extra links may be priced above its distance to another.
    traits.isFloored |= fine.traits[node].isFloored && own.most > own.least;
    for (std::size_t axis = 0; axis < dim; ++axis)
      slope[axis] += share * fine.priceSlopes[node * dim + axis];
  }
  coarse.add(scratch.data(), fine.colors[nodes.begin], demand, traits);
  coarse.seams.push_back(fine.seams[nodes.begin]);
  coarse.firstChild.push_back(nodes.end);
}

}  // namespace

Demand summarize(const Level& level, Range nodes, double* centre) {
  const std::size_t dim = level.dim();
  const double* row = level.at(nodes.begin);
  Demand total = level.demand(nodes.begin);
  for (std::size_t axis = 0; axis < dim; ++axis) centre[axis] = row[axis];
  // Running means, so that equal values stay exactly as they are.
  for (Index node = nodes.begin + 1; node < nodes.end; ++node) {
    const Demand own = level.demand(node);
    total = {total.count + own.count, total.least + own.least, total.most + own.most, total.price};
    const Lanes shares =
        Lanes{static_cast<double>(own.count), static_cast<double>(own.least)} /
        larger(Lanes{static_cast<double>(total.count), static_cast<double>(total.least)}, both(1));
    total.price += shares[1] * (own.price - total.price);
    row += dim;
    for (std::size_t axis = 0; axis < dim; ++axis)
      centre[axis] += shares[0] * (row[axis] - centre[axis]);
  }
  return total;
}

std::vector<Index> sortIntoCells(Level& level, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "cells", 0.1);
  std::vector<Index> order;
  std::vector<Range> colors;
  order.reserve(level.size());
  groupByColor(level, level.nodesOf(Side::Sources), order, colors, monitor);
  if (!level.isMirrored()) groupByColor(level, level.nodesOf(Side::Sinks), order, colors, monitor);
  level.axisWeights = weightsOfAxes(level);
  level.seams.assign(level.rows(), kInfinity);
  {
    Cutter cutter(level, order, monitor);
    for (const Range color : colors) cutter.cutToPoints(color);
  }
  level.colors = gathered<std::int32_t>(level.colors, order);
  level.traits.reorder(order);
  level.priceSlopes = gathered<double>(level.priceSlopes, order, level.dim());
  for (Index row = 0; order.size() < level.size(); ++row)
    order.push_back(level.rows() + order[row]);
  level.network.demands.reorder(order);
  return {order.begin(), order.begin() + level.rows()};
}

Level coarsened(const Level& fine, Monitor& monitor) {
  const double weakest = weakestSeamKept(fine.seams);
  const auto isKept = [&](double seam) { return seam >= weakest; };
  const auto cells =
      static_cast<Index>(std::count_if(fine.seams.begin(), fine.seams.end(), isKept));
  Level coarse(fine.cost);
  coarse.network.limitsPairs = fine.network.limitsPairs;
  coarse.axisWeights = fine.axisWeights;
  coarse.reserve(cells, fine.isMirrored());
  coarse.seams.reserve(cells);
  coarse.priceSlopes.resize(fine.priceSlopes.empty() ? 0 : cells * fine.dim());
  coarse.firstChild.push_back(0);
  std::vector<double> scratch(fine.dim());
  inChunks(1, fine.rows() + 1, [&](Index node) {
    if (node < fine.rows() && !isKept(fine.seams[node])) return;
    addCell(fine, {coarse.firstChild.back(), node}, scratch, coarse);
    if (node == fine.network.sources) coarse.network.sources = coarse.size();
    monitor.pulse(16 * fine.dim());
  });
  if (!fine.isMirrored()) return coarse;
  coarse.mirror();
  for (Index cell = 1; cell <= cells; ++cell)
    coarse.firstChild.push_back(fine.rows() + coarse.firstChild[cell]);
  return coarse;
}

}  // namespace linkcover
