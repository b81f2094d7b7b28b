#include "blossom/blossom_forest.hpp"

#include <algorithm>
#include <utility>

#include "base/chunks.hpp"

namespace linkcover {
namespace {

// Sets are found from the outside in, and a certificate numbers them from the inside out.
void reverseSetNumbers(Certificate& certificate) {
  const auto last = static_cast<std::int32_t>(certificate.setWidth.size()) - 1;
  if (last < 0) return;
  std::reverse(certificate.setWidth.begin(), certificate.setWidth.end());
  std::reverse(certificate.setParent.begin(), certificate.setParent.end());
  for (std::int32_t& set : certificate.setParent) set = set < 0 ? set : last - set;
  for (std::int32_t& set : certificate.setOf) set = set < 0 ? set : last - set;
}

}  // namespace

BlossomForest::BlossomForest(std::span<const double> phi, Monitor& monitor) {
  vertices_.reserve(phi.size());
  inChunks(0, phi.size(), [&](Index vertex) {
    vertices_.push_back({phi[vertex] / 2, vertex, kNone, {vertex, kNone}});
    monitor.pulse(8);
  });
}

BlossomForest::BlossomForest(std::span<const double> potentials, std::span<const Index> mates,
                             Monitor& monitor)
    : BlossomForest(potentials, monitor) {
  for (Index vertex = 0; vertex < potentials.size(); ++vertex) {
    vertices_[vertex].potential = potentials[vertex];
    vertices_[vertex].match.outside = mates[vertex];
  }
}

Index BlossomForest::newBlossom() {
  if (unusedBlossoms_.empty()) {
    blossoms_.emplace_back();
    return static_cast<Index>(blossoms_.size() - 1);
  }
  const Index id = unusedBlossoms_.back();
  unusedBlossoms_.pop_back();
  return id;
}

Index BlossomForest::shrink(std::span<const Child> cycle) {
  next_.resize(vertices_.size());
  Index leader = cycle[0].leader;
  for (const Child& child : cycle) {
    if (sizeOf(child.leader) > sizeOf(leader)) leader = child.leader;
  }
  Blossom blossom{{cycle.begin(), cycle.end()}, 0, sizeOf(leader), lastOf(leader)};
  for (Child& child : blossom.cycle) {
    child.blossom = vertices_[child.leader].blossom;
    if (child.leader == leader) continue;
    const double difference = vertices_[child.leader].potential - vertices_[leader].potential;
    vertices_[child.leader].potential = 0;
    forEachVertex(child.leader, [&](Index vertex) {
      vertices_[vertex].potential += difference;
      vertices_[vertex].group = leader;
    });
    next_[blossom.last] = child.leader;
    blossom.last = lastOf(child.leader);
    blossom.size += sizeOf(child.leader);
  }
  const Index id = newBlossom();
  blossoms_[id] = std::move(blossom);
  vertices_[leader].blossom = id;
  vertices_[leader].match = vertices_[cycle[0].leader].match;
  return leader;
}

std::vector<BlossomForest::Child> BlossomForest::expand(Index group) {
  const Vertex leader = vertices_[group];
  std::vector<Child> cycle = std::move(blossoms_[leader.blossom].cycle);
  unusedBlossoms_.push_back(leader.blossom);
  for (const Child& child : cycle) {
    vertices_[child.leader].blossom = child.blossom;
    if (child.leader == group) continue;
    const double difference = vertices_[child.leader].potential;
    forEachVertex(child.leader, [&](Index vertex) {
      vertices_[vertex].potential -= difference;
      vertices_[vertex].group = child.leader;
    });
    vertices_[child.leader].potential = leader.potential + difference;
  }
  const Index base = groupOf(leader.match.inside);
  const auto isBase = [&](const Child& child) { return child.leader == base; };
  std::rotate(cycle.begin(), std::find_if(cycle.begin(), cycle.end(), isBase), cycle.end());
  match(base) = leader.match;
  for (std::size_t place = 1; place < cycle.size(); place += 2) {
    match(cycle[place].leader) = cycle[place].toNext;
    match(cycle[place + 1].leader) = cycle[place].toNext.reversed();
  }
  return cycle;
}

void BlossomForest::expose(Index vertex) {
  const Index mate = std::exchange(match(groupOf(vertex)), {vertex, kNone}).outside;
  if (mate != kNone) match(groupOf(mate)).outside = kNone;
}

// The blossoms around `first` give up their widths from the outside in, and then its radius does.
// It is the base of each as that is expanded, so only it and one other vertex end up exposed.
void BlossomForest::separate(Index first, Index second, double length) {
  while (true) {
    const Index group = groupOf(first);
    const double excess =
        group == groupOf(second) ? kInfinity : potential(first) + potential(second) - length;
    if (excess <= 0) return;
    expose(first);
    if (!isBlossom(group) || excess <= width(group) / 2) return grow(group, -excess);
    grow(group, -width(group) / 2);
    expand(group);
  }
}

Certificate BlossomForest::dissolve(Monitor& monitor) {
  Certificate certificate;
  certificate.radii.resize(vertices_.size());
  certificate.setOf.assign(vertices_.size(), -1);
  std::vector<double> around;  // a set's width plus that of the sets around it
  std::vector<Index> pending;
  const auto widthAround = [&](std::int32_t set) { return set < 0 ? 0 : around[set]; };
  inChunks(0, vertices_.size(), [&](Index vertex) {
    if (isBlossom(groupOf(vertex))) pending.push_back(groupOf(vertex));
    while (!pending.empty()) {
      const Index group = pending.back();
      pending.pop_back();
      std::int32_t set = certificate.setOf[group];
      if (width(group) > 0) {
        // Widths that add up without rounding give every checker the same sums.
        around.push_back(width(group) + widthAround(set));
        certificate.setWidth.push_back(around.back() - widthAround(set));
        certificate.setParent.push_back(set);
        set = static_cast<std::int32_t>(around.size()) - 1;
      }
      for (const Child& child : expand(group)) {
        certificate.setOf[child.leader] = set;
        if (child.blossom != kNone) pending.push_back(child.leader);
      }
    }
    certificate.radii[vertex] = potential(vertex) - widthAround(certificate.setOf[vertex]);
    monitor.pulse(4);
  });
  reverseSetNumbers(certificate);
  return certificate;
}

}  // namespace linkcover
