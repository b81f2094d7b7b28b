#include "methods/cover/remainder.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "certificate/set_forest.hpp"
#include "methods/cover/pricing.hpp"
#include "problem/problem.hpp"

namespace linkcover {
namespace {

// An augmenting path crosses a link's bulk once or twice, and one kept link must stay to hold the
// bulk tight.
constexpr Count kFirstKept = 3;
constexpr Count kKeptGrowth = 4;

Count bulkOf(Count amount, Count kept) { return amount > kept ? (amount - kept) & ~Count{1} : 0; }

/// The copies that are not fixed, as sites of their own.
class Remainder {
 public:
  Remainder(const Sites& sites, const Relaxed& relaxed, Count kept, Monitor& monitor)
      : sites_(sites), relaxed_(relaxed), kept_(kept), tree_(treeOf(sites, listCopies(), monitor)) {
    const std::vector<Index> listed = std::exchange(siteOf_, {});
    for (Index copy = 0; copy < tree_.size(); ++copy)
      siteOf_.push_back(listed[tree_.original(copy)]);
    copiesOf_ = Buckets(sites.size(), siteOf_);
    copies_.phi = gathered<double>(sites.phi, siteOf_);
    copies_.idleCost = gathered<double>(sites.idleCost, siteOf_);
    for (const Index site : siteOf_) {
      copies_.fallback.push_back(
          sites.fallback[site] == kNone ? kNone : copiesOf_[sites.fallback[site]][0]);
    }
  }

  [[nodiscard]] bool fixesAny() const { return fixesAny_; }

  void solve(std::span<const Pair> likelyPairs, double epsilon, double allowance, Incumbent& best,
             Monitor& monitor) {
    Incumbent own(copies_, epsilon);
    matchByPricing(copies_,
                   {pairsOfCopies(likelyPairs, copiesOf_),
                    gathered<double>(relaxed_.radii, siteOf_), keptLinks()},
                   allowance, false, own, monitor);
    std::vector<Link> links;
    for (const auto& [first, second, amount] : relaxed_.links) {
      if (bulkOf(amount, kept_) > 0) links.push_back({first, second, bulkOf(amount, kept_)});
    }
    for (const Link& link : own.links) links.push_back({siteOf_[link.first], siteOf_[link.second]});
    best.offer(std::move(links));
    offerCertificate(std::move(own.certificate), best);
  }

 private:
  static KdTree treeOf(const Sites& sites, std::span<const Index> chosen, Monitor& monitor) {
    return {Selection({sites.tree.points()}, chosen).problem().points, monitor};
  }

  std::span<const Index> listCopies() {
    std::vector<Count> left = idleCopies(sites_.size(), sites_.counts, relaxed_.links);
    for (Count& idle : left) idle -= bulkOf(idle, kept_);
    for (const auto& [first, second, amount] : relaxed_.links) {
      for (const Index site : {first, second}) left[site] += amount - bulkOf(amount, kept_);
    }
    for (Index site = 0; site < sites_.size(); ++site) {
      // A site whose phi is 0 takes no part, and its radius is 0 however many copies it has.
      siteOf_.insert(siteOf_.end(), sites_.phi[site] > 0 ? left[site] : 1, site);
      fixesAny_ |= sites_.phi[site] > 0 && left[site] < sites_.count(site);
    }
    return siteOf_;
  }

  [[nodiscard]] std::vector<Link> keptLinks() const {
    std::vector<Link> links = relaxed_.links;
    for (Link& link : links) link.amount -= bulkOf(link.amount, kept_);
    return linksOfCopies(links, copiesOf_);
  }

  // Each site's fixed copies take after the kept one that proves the most.
  void offerCertificate(Certificate certificate, Incumbent& best) const {
    const SetForest sets(certificate);
    const auto worth = [&](Index copy) { return certificate.radii[copy] + sets.potential(copy); };
    std::vector<Index> entries(sites_.size());
    std::vector<Index> exceptions;
    for (Index site = 0; site < sites_.size(); ++site) {
      const std::span<const Index> copies = copiesOf_[site];
      entries[site] = *std::max_element(copies.begin(), copies.end(), [&](Index one, Index other) {
        return worth(one) < worth(other);
      });
      for (const Index copy : copies) {
        if (copy == entries[site]) continue;
        entries.push_back(copy);
        exceptions.push_back(site);
      }
    }
    certificate.radii = gathered<double>(certificate.radii, entries);
    certificate.setOf = gathered<std::int32_t>(certificate.setOf, entries);
    best.offer(std::move(certificate), std::move(exceptions));
  }

  const Sites& sites_;
  const Relaxed& relaxed_;
  Count kept_;
  bool fixesAny_ = false;
  std::vector<Index> siteOf_;
  KdTree tree_;
  Buckets copiesOf_;
  Sites copies_{tree_, {}, {}, {}, {}, sites_.longLinkShare};
};

}  // namespace

void matchRemainder(const Sites& sites, const Relaxed& relaxed, std::span<const Pair> likelyPairs,
                    double epsilon, double allowance, Incumbent& best, Monitor& monitor) {
  for (Count kept = kFirstKept; !best.isGoodEnough(); kept *= kKeptGrowth) {
    Remainder remainder(sites, relaxed, kept, monitor);
    remainder.solve(likelyPairs, epsilon, allowance, best, monitor);
    if (!remainder.fixesAny()) return;
  }
}

}  // namespace linkcover
