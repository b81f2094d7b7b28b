#include "flow/refine.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/chunks.hpp"
#include "flow/cells.hpp"
#include "flow/primal.hpp"

namespace linkcover {
namespace {

using Arcs = std::vector<Network::Arc>;

/// Shares the flows of one side's cells out to their children, half by half. Each such step is a
/// transport to two places, which sorting solves.
class Splitter {
 public:
  /// The other ends of the flows are nodes of `partners`.
  Splitter(const Level& fine, const Level& partners, Side side)
      : fine_(fine), partners_(partners), side_(side), centres_(2 * fine.dim()) {}

  Arcs run(const Level& coarse, const Arcs& flows, Monitor& monitor) && {
    std::vector<Index> cells;
    cells.reserve(flows.size());
    double units = 0;
    for (const Network::Arc& arc : flows) {
      cells.push_back(side_ == Side::Sources ? arc.source : arc.sink);
      units += static_cast<double>(arc.flow);
    }
    const Buckets flowsAt(coarse.size(), cells);
    const Range own = coarse.nodesOf(side_);
    // Each cut adds one flow at most, unless pairs are limited, and no flow is less than one unit.
    const std::size_t cuts = fine_.nodesOf(side_).size() - own.size();
    result_.reserve(
        static_cast<std::size_t>(smaller(static_cast<double>(flows.size() + cuts), units)));
    inChunks(own.begin, own.end, [&](Index cell) {
      shares_.clear();
      for (const Index id : flowsAt[cell]) {
        if (flows[id].flow == 0) continue;
        shares_.push_back(
            {side_ == Side::Sources ? flows[id].sink : flows[id].source, flows[id].flow});
      }
      if (!shares_.empty())
        pending_.push_back({{coarse.firstChild[cell], coarse.firstChild[cell + 1]}, everyShare()});
      while (!pending_.empty()) handOn();
      monitor.pulse(16 * fine_.dim() * flowsAt[cell].size());
    });
    return std::move(result_);
  }

 private:
  struct Share {
    Index partner = 0;
    Amount amount = 0;
    Amount toFirst = 0;
    double preference = 0;  // what a unit costs more at the first half than at the second
  };

  /// Nodes, and their shares. No share after those of the last part is still in use.
  struct Part {
    Range nodes;
    Range shares;
  };

  [[nodiscard]] Range everyShare() const { return {0, static_cast<Index>(shares_.size())}; }

  void handOn() {
    const auto [nodes, own] = pending_.back();
    pending_.pop_back();
    const std::span<Share> shares(shares_.data() + own.begin, own.size());
    if (nodes.size() == 1) return emit(nodes.begin, shares);
    const double* seams = &fine_.seams[fine_.rowOf(nodes.begin)];
    const Index middle = nodes.begin + (std::max_element(seams + 1, seams + nodes.size()) - seams);
    divide(shares, {nodes.begin, middle}, {middle, nodes.end});

    if (shares_.size() < own.end + own.size()) shares_.resize(own.end + own.size());
    Range second{own.begin, own.begin};
    Range first{own.end, own.end};
    for (Index place = own.begin; place < own.end; ++place) {
      const Share share = shares_[place];
      shares_[first.end] = {share.partner, share.toFirst};
      shares_[second.end] = {share.partner, share.amount - share.toFirst};
      first.end += static_cast<Index>(share.toFirst > 0);
      second.end += static_cast<Index>(share.toFirst < share.amount);
    }
    if (second.size() > 0) pending_.push_back({{middle, nodes.end}, second});
    if (first.size() > 0) pending_.push_back({{nodes.begin, middle}, first});
  }

  [[nodiscard]] Amount capacity(const Demand& own, Index partner) const {
    return fine_.network.limitsPairs ? own.count * partners_.demand(partner).count : kUnlimited;
  }

  // Shell's sort. Nearly all parts have few shares, and `std::sort` would be 2% of the package.
  static void sortByPreference(std::span<Share> shares) {
    for (std::size_t stride = shares.size(); stride > 1;) {
      stride = stride / 3 + 1;
      for (std::size_t next = stride; next < shares.size(); ++next) {
        for (std::size_t place = next;
             place >= stride && shares[place].preference < shares[place - stride].preference;
             place -= stride)
          std::swap(shares[place], shares[place - stride]);
      }
    }
  }

  // The first half takes units in order of preference, for as long as it must or that saves.
  void divide(std::span<Share> shares, Range firstNodes, Range secondNodes) {
    const std::array centres{centres_.data(), centres_.data() + fine_.dim()};
    const Demand first = summarize(fine_, firstNodes, centres[0]);
    const Demand second = summarize(fine_, secondNodes, centres[1]);
    const auto preferenceOf = [&](Index partner) {
      const Lanes costs =
          fine_.cost.of(fine_.cost.norm().distances(partners_.at(partner), centres[0], centres[1]));
      return costs[0] - costs[1];
    };
    const bool isForced = first.most + second.most == shares[0].amount;
    Amount total = 0;
    Amount taken = 0;
    for (Share& share : shares) {
      if (shares.size() > 1 || !isForced) share.preference = preferenceOf(share.partner);
      share.toFirst = std::max<Amount>(0, share.amount - capacity(second, share.partner));
      total += share.amount;
      taken += share.toFirst;
    }
    sortByPreference(shares);

    const Amount must = total - second.most;
    const Amount secondGoesShort = total - second.least;
    for (Share& share : shares) {
      const Amount available = std::min(share.amount, capacity(first, share.partner));
      while (share.toFirst < available && taken < first.most) {
        const double saving =
            (taken < first.least ? first.price : 0) - (taken >= secondGoesShort ? second.price : 0);
        if (taken >= must && share.preference >= saving) return;
        Amount step = available - share.toFirst;
        for (const Amount bend : {must, first.least, secondGoesShort, first.most}) {
          if (bend > taken) step = std::min(step, bend - taken);
        }
        share.toFirst += step;
        taken += step;
      }
    }
  }

  // Only where pairs are limited can a node have been given more than it may take.
  void emit(Index node, std::span<const Share> shares) {
    Amount room = fine_.demand(node).most;
    for (const Share& share : shares) {
      const Amount amount =
          std::min({share.amount, room, capacity(fine_.demand(node), share.partner)});
      room -= amount;
      if (amount == 0) continue;
      result_.push_back(side_ == Side::Sources ? Network::Arc{node, share.partner, 0, amount}
                                               : Network::Arc{share.partner, node, 0, amount});
    }
  }

  const Level& fine_;
  const Level& partners_;
  Side side_;
  std::vector<double> centres_;
  std::vector<Share> shares_;
  std::vector<Part> pending_;
  Arcs result_;
};

void extendRadii(const Level& coarse, Level& fine, Monitor& monitor) {
  const std::size_t dim = fine.dim();
  const Primal primal(coarse, monitor);
  std::vector<double> slope(dim);
  fine.network.radii.resize(fine.size());
  inChunks(0, coarse.size(), [&](Index cell) {
    primal.slopeAt(cell, slope.data());
    for (Index node = coarse.firstChild[cell]; node < coarse.firstChild[cell + 1]; ++node) {
      double radius = coarse.network.radii[cell];
      for (std::size_t axis = 0; axis < dim; ++axis)
        radius += slope[axis] * (fine.at(node)[axis] - coarse.at(cell)[axis]);
      fine.network.radii[node] = radius;
    }
  });
}

// Moves each radius into the range that its node's degree allows.
void fitRadiiToDegrees(Level& level) {
  const std::vector<Amount> degrees = degreesOf(level.network);
  for (Index node = 0; node < level.size(); ++node) {
    const Demand& demand = level.demand(node);
    double& radius = level.network.radii[node];
    radius = smaller(radius, degrees[node] > demand.least ? 0 : demand.price);
  }
}

}  // namespace

void refine(const Level& coarse, Level& fine, Monitor& monitor) {
  Arcs& flows = fine.network.arcs;
  flows = Splitter(fine, coarse, Side::Sources).run(coarse, coarse.network.arcs, monitor);
  flows = Splitter(fine, fine, Side::Sinks).run(coarse, flows, monitor);
  inChunks(0, flows.size(), [&](Index id) {
    flows[id].cost = fine.cost.between(fine.at(flows[id].source), fine.at(flows[id].sink));
  });
  std::erase_if(flows, [&](const Network::Arc& arc) {
    return arc.cost > fine.demand(arc.source).price + fine.demand(arc.sink).price;
  });
  extendRadii(coarse, fine, monitor);

  fitRadiiToDegrees(fine);
  fine.firstPriced = coarse.firstPriced;
  fine.hasLongPivots = coarse.hasLongPivots;
  // A flow alone has one arc for each node at most.
  if (coarse.network.arcs.size() <= 2 * coarse.size()) return;
  fine.leads.firstChild = coarse.firstChild;
  fine.leads.ends.reserve(2 * coarse.network.arcs.size());
  for (const Network::Arc& arc : coarse.network.arcs) {
    fine.leads.ends.push_back(arc.source);
    fine.leads.ends.push_back(arc.sink);
  }
}

}  // namespace linkcover
