#include "penalized/sites.hpp"

#include <utility>

#include "certificate/set_forest.hpp"

namespace linkcover {

Incumbent::Incumbent(const Sites& sites, double epsilon) : sites_(sites), epsilon_(epsilon) {}

void Incumbent::offer(std::vector<Link> newLinks) {
  std::vector<Count> linked(sites_.size());
  double newCost = 0;
  for (const Link& link : newLinks) {
    newCost += link.amount * sites_.tree.distance(link.first, link.second);
    linked[link.first] += link.amount;
    linked[link.second] += link.amount;
  }
  for (Index site = 0; site < sites_.size(); ++site) {
    newCost += (sites_.count(site) - linked[site]) * sites_.idleCost[site];
  }
  if (newCost >= cost) return;
  cost = newCost;
  links = std::move(newLinks);
}

void Incumbent::offer(Certificate newCertificate) {
  const double newBound = boundOf(newCertificate, sites_.counts);
  if (newBound <= bound) return;
  bound = newBound;
  certificate = std::move(newCertificate);
}

std::vector<Link> linksOf(std::span<const Index> mates) {
  std::vector<Link> links;
  links.reserve(mates.size() / 2);
  for (Index vertex = 0; vertex < mates.size(); ++vertex) {
    if (mates[vertex] < vertex) links.push_back({mates[vertex], vertex});
  }
  return links;
}

}  // namespace linkcover
