#include "methods/shifting/restricted.hpp"

#include "methods/cover/match_sites.hpp"

namespace linkcover::shifting {

WindowSolver::WindowSolver(const PenalizedForm& form, double tolerance, Monitor& monitor)
    : form_(form), tolerance_(tolerance), monitor_(monitor), siteOf_(form.phi.size(), kNone) {
  solution.certificate.radii.resize(form.phi.size());
  solution.certificate.setOf.resize(form.phi.size(), -1);
}

// The paper's f is a b-matching of the cells, and g what that leaves of each. An edge at a point
// already covered costs no less than the other end's phi, so no point needs two.
void WindowSolver::solve(const Cells& cells) {
  const Monitor::Stage stage(monitor_, "integer program", 0.9 * cells.points / siteOf_.size());
  if (countColors(cells.colors) < 2) return payCaps(cells);
  const KdTree tree({form_.points.cost, cells.centers, cells.colors}, monitor_);
  std::vector<Part> members(tree.size());
  for (Index site = 0; site < tree.size(); ++site)
    members[site] = cells.members[tree.original(site)];
  const Sites sites = sitesOf(cells, tree, members);
  const Incumbent best = matchSites(sites, form_.treePrunes, tolerance_, monitor_);
  addEdges(members, best.links);
  // Centres are at most 1 + blur times as far apart as their points.
  const double scale = 1 / (1 + cells.blur);
  addDual(members, best.certificate, best.exceptions, scale);
  solution.lowerBound += scale * best.bound;
}

void WindowSolver::payCaps(const Cells& cells) {
  for (std::size_t cell = 0; cell < cells.members.size(); ++cell) {
    for (const Index point : cells.members[cell])
      solution.certificate.radii[point] = cells.cap[cell];
    solution.lowerBound += cells.cap[cell] * static_cast<double>(cells.members[cell].size());
  }
}

// Every site has a fallback, so that the tolerance is a share of the whole cost. It is the cell of
// a member's neighbour, which shows the solver how prices slope, or else the site itself.
Sites WindowSolver::sitesOf(const Cells& cells, const KdTree& tree, std::span<const Part> members) {
  const Index size = tree.size();
  Sites sites{tree,
              std::vector<double>(size),
              {},
              std::vector<Index>(size),
              std::vector<Count>(size < cells.points ? size : 0),
              0};
  for (Index site = 0; site < size; ++site) {
    for (const Index point : members[site]) siteOf_[point] = sitesBefore_ + site;
  }
  for (Index site = 0; site < size; ++site) {
    // No two centres are closer than this.
    sites.phi[site] = (1 - cells.blur) * cells.cap[tree.original(site)];
    const Index neighbor = form_.fallback[members[site].front()];
    const Index other = neighbor == kNone ? kNone : siteOf_[neighbor] - sitesBefore_;
    sites.fallback[site] = other < size ? other : site;
    if (!sites.counts.empty()) sites.counts[site] = static_cast<Count>(members[site].size());
  }
  sites.idleCost = sites.phi;
  sitesBefore_ += size;
  monitor_.pulse(kStepsForAMember * cells.points);
  return sites;
}

// obs-sgnf. A b-matching never runs out of fresh endpoints, so no edge is chosen twice.
void WindowSolver::addEdges(std::span<const Part> members, std::span<const Link> counts) {
  std::vector<Count> used(members.size());
  const auto takeFrom = [&](Index site) { return members[site][used[site]++]; };
  for (const Link& link : counts) {
    for (Count edge = 0; edge < link.amount; ++edge) {
      solution.links.push_back({takeFrom(link.first), takeFrom(link.second)});
    }
  }
}

void WindowSolver::addDual(std::span<const Part> members, const Certificate& dual,
                           std::span<const Index> exceptions, double scale) {
  Certificate& whole = solution.certificate;
  const auto firstSet = static_cast<std::int32_t>(whole.setWidth.size());
  const auto renumbered = [&](std::int32_t set) { return set < 0 ? set : firstSet + set; };
  const auto give = [&](Index point, std::size_t entry) {
    whole.radii[point] = scale * dual.radii[entry];
    whole.setOf[point] = renumbered(dual.setOf[entry]);
  };
  for (std::size_t site = 0; site < members.size(); ++site) {
    for (const Index point : members[site]) give(point, site);
  }
  std::vector<Count> used(members.size());
  std::size_t entry = members.size();
  for (const Index site : exceptions) give(members[site][used[site]++], entry++);
  for (std::size_t set = 0; set < dual.setWidth.size(); ++set) {
    whole.setParent.push_back(renumbered(dual.setParent[set]));
    whole.setWidth.push_back(scale * dual.setWidth[set]);
  }
}

}  // namespace linkcover::shifting
