#include "flow/cells.hpp"

#include <algorithm>

#include "base/classes.hpp"
#include "base/lists.hpp"

namespace linkcover {
namespace {

// Each level has this many times the cells of the one above, which in the plane halves their size.
constexpr double kGrowth = 4;
// Keeps a seam strictly below the one around it, so that the seams alone tell the hierarchy.
constexpr double kInnerSeamShare = 0.999;

class Cutter {
 public:
  Cutter(Level& level, std::vector<Index>& order, Monitor& monitor)
      : level_(level),
        order_(order),
        monitor_(monitor),
        dim_(level.dim()),
        extent_(extentOf(level)),
        centre_(dim_),
        spread_(dim_) {
    level.coordinates = gathered<double>(level.coordinates, order, dim_);
    loads_.reserve(order.size());
    for (const Index node : order) {
      const Demand& demand = level.demand(node);
      loads_.push_back({static_cast<double>(demand.count), blurFreeLength(demand)});
    }
  }

  void cutToPoints(Range all) {
    std::vector<std::pair<Range, double>> pending{{all, kInfinity}};
    while (!pending.empty()) {
      const auto [cell, outerSeam] = pending.back();
      pending.pop_back();
      if (cell.size() < 2) continue;
      const double seam = smaller(measure(cell), kInnerSeamShare * outerSeam);
      const Index middle = cut(cell);
      level_.seams[middle] = seam;
      pending.push_back({{middle, cell.end}, seam});
      pending.push_back({{cell.begin, middle}, seam});
      monitor_.pulse(cell.size() * dim_);
    }
  }

 private:
  struct Load {
    double weight;
    double length;
  };

  // Moving a link's end by r changes a distance by r^2 / length, and a square by r^2. Only a price
  // that stands for a link says how long links are.
  [[nodiscard]] double blurFreeLength(const Demand& demand) const {
    return level_.priceSlopes.empty() || level_.cost.isSquared() ? extent_ : demand.price;
  }

  double* row(Index node) { return &level_.coordinates[node * dim_]; }

  // The lanes hold two neighbouring axes, or the last one twice.
  template <class Term>
  void meanOf(Range cell, double weight, std::vector<double>& mean, Term term) {
    const double perWeight = 1 / weight;
    for (Index begin = cell.begin; begin < cell.end; begin += kRowsInCache) {
      const Index end = std::min(begin + kRowsInCache, cell.end);
      for (std::size_t axis = 0; axis < dim_; axis += 2) {
        const std::size_t other = std::min(axis + 1, dim_ - 1);
        const auto alongside = [&](const double* row) { return Lanes{row[axis], row[other]}; };
        Lanes sum = begin == cell.begin ? both(0) : alongside(mean.data());
        for (Index node = begin; node < end; ++node) {
          sum += both(loads_[node].weight * perWeight) * term(alongside(row(node)), alongside);
        }
        mean[axis] = sum[0];
        mean[other] = sum[1];
      }
    }
  }

  // Fills `centre_` and `spread_`, the mean deviations, whose squares could overflow.
  double measure(Range cell) {
    Load total{0, 0};
    for (Index node = cell.begin; node < cell.end; ++node) {
      total.weight += loads_[node].weight;
      total.length += loads_[node].length;
    }
    const double* first = row(cell.begin);
    meanOf(cell, total.weight, centre_,
           [&](Lanes place, auto alongside) { return place - alongside(first); });
    for (std::size_t axis = 0; axis < dim_; ++axis) centre_[axis] += first[axis];
    meanOf(cell, total.weight, spread_, [&](Lanes place, auto alongside) {
      return magnitude(place - alongside(centre_.data()));
    });
    const double radius = level_.cost.norm().length(spread_.data());
    return radius > 0
               ? total.weight * (radius / extent_) * radius / (radius + total.length / cell.size())
               : 0;
  }

  Index cut(Range cell) {
    const auto axis = static_cast<std::size_t>(std::max_element(spread_.begin(), spread_.end()) -
                                               spread_.begin());
    Index middle = moveBelow(cell, axis, centre_[axis]);
    // One heavy node can hold the centroid on the cell's edge.
    if (middle == cell.begin)
      middle = moveBelow(cell, axis, std::nextafter(centre_[axis], kInfinity));
    return middle == cell.begin || middle == cell.end ? cell.begin + cell.size() / 2 : middle;
  }

  // Swapping every short row costs less than mispredicting which ones to swap.
  Index moveBelow(Range cell, std::size_t axis, double limit) {
    Index middle = cell.begin;
    for (Index node = cell.begin; node < cell.end; ++node) {
      const bool isBelow = row(node)[axis] < limit;
      if (dim_ > kLongestShortRow && (!isBelow || node == middle)) {
        middle += static_cast<Index>(isBelow);
        continue;
      }
      std::swap_ranges(row(node), row(node) + dim_, row(middle));
      std::swap(loads_[node], loads_[middle]);
      std::swap(order_[node], order_[middle]);
      middle += static_cast<Index>(isBelow);
    }
    return middle;
  }

  Level& level_;
  std::vector<Index>& order_;
  Monitor& monitor_;
  std::size_t dim_;
  double extent_;
  std::vector<Load> loads_;
  std::vector<double> centre_;
  std::vector<double> spread_;
};

// Appends a side's nodes to `order`, colour by colour, and the range of each colour to `ranges`.
void groupByColor(const Level& level, Range side, std::vector<Index>& order,
                  std::vector<Range>& ranges, Monitor& monitor) {
  const Classes colors = classesOfLabels(level.pointsOf(side).colors, monitor);
  const Buckets groups(colors.firstOf.size(), colors.classOf);
  for (Index color = 0; color < groups.size(); ++color) {
    const auto begin = static_cast<Index>(order.size());
    for (const Index node : groups[color]) order.push_back(side.begin + node);
    ranges.push_back({begin, static_cast<Index>(order.size())});
  }
}

double weakestSeamKept(std::vector<double> seams) {
  std::erase(seams, kInfinity);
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
  coarse.priceSlopes.resize(coarse.priceSlopes.size() + dim);
  double* slope = coarse.priceSlopes.data() + coarse.priceSlopes.size() - dim;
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
  const double* first = level.at(nodes.begin);
  std::copy(first, first + level.dim(), centre);
  Demand total = level.demand(nodes.begin);
  for (Index node = nodes.begin + 1; node < nodes.end; ++node) {
    const Demand& own = level.demand(node);
    total.count += own.count;
    total.least += own.least;
    total.most += own.most;
    const double share = static_cast<double>(own.count) / static_cast<double>(total.count);
    for (std::size_t axis = 0; axis < level.dim(); ++axis)
      centre[axis] += share * (level.at(node)[axis] - centre[axis]);
    if (own.least == 0) continue;
    total.price += static_cast<double>(own.least) / static_cast<double>(total.least) *
                   (own.price - total.price);
  }
  return total;
}

std::vector<Index> sortIntoCells(Level& level, Monitor& monitor) {
  const Monitor::Stage stage(monitor, "cells", 0.1);
  std::vector<Index> order;
  std::vector<Range> colors;
  order.reserve(level.size());
  for (const Side side : {Side::Sources, Side::Sinks})
    groupByColor(level, level.nodesOf(side), order, colors, monitor);
  level.seams.assign(level.size(), kInfinity);
  Cutter cutter(level, order, monitor);
  const Index sources = level.network.sources;
  for (const Range color : colors) {
    if (!level.isMirrored || color.begin < sources) cutter.cutToPoints(color);
  }
  if (level.isMirrored) {
    std::copy_n(level.coordinates.begin(), sources * level.dim(),
                level.coordinates.begin() + sources * level.dim());
    std::copy_n(level.seams.begin(), sources, level.seams.begin() + sources);
    for (Index node = 0; node < sources; ++node) order[sources + node] = sources + order[node];
  }
  level.colors = gathered<std::int32_t>(level.colors, order);
  level.traits = gathered<Level::Traits>(level.traits, order);
  level.priceSlopes = gathered<double>(level.priceSlopes, order, level.dim());
  level.network.demands = gathered<Demand>(level.network.demands, order);
  return order;
}

Level coarsened(const Level& fine, Monitor& monitor) {
  const double weakest = weakestSeamKept(fine.seams);
  Level coarse(fine.cost);
  coarse.network.limitsPairs = fine.network.limitsPairs;
  coarse.firstChild.push_back(0);
  std::vector<double> scratch(fine.dim());
  for (Index node = 1; node <= fine.size(); ++node) {
    if (node < fine.size() && fine.seams[node] < weakest) continue;
    addCell(fine, {coarse.firstChild.back(), node}, scratch, coarse);
    if (node == fine.network.sources) coarse.network.sources = coarse.size();
    monitor.pulse(16 * fine.dim());
  }
  return coarse;
}

}  // namespace linkcover
