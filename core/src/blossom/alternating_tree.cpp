#include "blossom/alternating_tree.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/lanes.hpp"

namespace linkcover {
namespace {

constexpr std::uint64_t kUsualDegree = 10;
// A pop from a large heap takes as long as sweeping this many events. A small heap is never swept.
constexpr std::size_t kEventsSweptForAPop = 16;
constexpr std::size_t kLeastPopsForASweep = 64;
// In steps of the monitor.
constexpr std::size_t kStepsForAnEvent = 12;

// Tables stand in for the branches on a neighbour's state, which would be mispredicted.
constexpr std::array<Lanes, 2> kBarUnlessExposed{Lanes{0, kInfinity}, Lanes{0, 0}};
// For an edge to an inner, a free and an outer group.
constexpr std::array kTimeForSlack{0.0, 1.0, 0.5};
constexpr std::array kBarIfInner{kInfinity, 0.0, 0.0};

}  // namespace

AlternatingTree::AlternatingTree(const Graph& graph, std::span<const double> phi,
                                 BlossomForest& forest, Monitor& monitor)
    : graph_(graph),
      phi_(phi),
      forest_(forest),
      monitor_(monitor),
      label_(graph.size(), Free),
      parentEdge_(graph.size()),
      visited_(graph.size()) {}

Index AlternatingTree::settle(Index root, std::uint64_t budget) {
  const Index group = forest_.groupOf(root);
  if (!forest_.isBlossom(group) && settlesAlone(root)) return kNone;
  if (workToScan(root) > budget) return root;
  now_ = 0;
  work_ = obsolete_ = 0;
  augmentation_ = dropOut_ = Event{};
  relabel(group, Outer);
  scanOuter(group);
  while (!events_.empty() && events_.top().key < std::min(augmentation_.key, dropOut_.key)) {
    if (work_ + workToHandle(events_.top()) > budget) {
      // Exposing the vertex nearest to its phi instead of the root can only lower the cost.
      flipPathTo(dropOut_.edge);
      uproot();
      return dropOut_.edge.inside;
    }
    handle(events_.pop());
    monitor_.pulse(kStepsForAnEvent);
  }
  const Event& last = augmentation_.key <= dropOut_.key ? augmentation_ : dropOut_;
  now_ = std::max(now_, last.key);
  flipPathTo(last.edge);
  if (last.edge.outside != kNone) {
    forest_.match(forest_.groupOf(last.edge.outside)) = last.edge.reversed();
  }
  uproot();
  return kNone;
}

// An estimate, so that a tree gives up before it scans a large blossom and not after.
std::uint64_t AlternatingTree::workToScan(Index vertex) const {
  return std::uint64_t{forest_.sizeOf(forest_.groupOf(vertex)) - 1} * kUsualDegree;
}

std::uint64_t AlternatingTree::workToHandle(const Event& event) const {
  if (event.edge.outside == kNone) return 0;
  const Index group = forest_.groupOf(event.edge.outside);
  const Index mate = forest_.match(group).outside;
  return label_[group] == Free && mate != kNone ? workToScan(mate) : 0;
}

// Most roots need no tree. For the others, growing the root first keeps the clock as small as the
// potentials it is added to, even when the root is a far outlier.
bool AlternatingTree::settlesAlone(Index root) {
  Lanes rooms{phi_[root], kInfinity};  // to any neighbour, and to an exposed one
  Index exposed = kNone;
  graph_.forEachEdge(root, [&](Index other, double length) {
    const bool isExposed = forest_.match(forest_.groupOf(other)).outside == kNone;
    const Lanes left =
        both(length - forest_.potential(other)) + kBarUnlessExposed[isExposed ? 1 : 0];
    exposed = left[1] < rooms[1] ? other : exposed;
    rooms = smaller(rooms, left);
  });
  const double room = rooms[0];
  const double roomToExposed = rooms[1];
  monitor_.pulse(8 + graph_.degree(root));
  forest_.grow(root, room - forest_.potential(root));
  if (roomToExposed > room) return room >= phi_[root];
  forest_.match(root) = {root, exposed};
  forest_.match(forest_.groupOf(exposed)) = {exposed, root};
  return true;
}

void AlternatingTree::relabel(Index group, Label label) {
  if (label_[group] == Free) labelled_.push_back(group);
  forest_.grow(group, (label_[group] - label) * now_);
  label_[group] = label;
}

void AlternatingTree::addInner(Index group, Edge toParent) {
  relabel(group, Inner);
  parentEdge_[group] = toParent;
  if (forest_.isBlossom(group)) events_.push({forest_.width(group) / 2, {group, kNone}, 0});
}

void AlternatingTree::scanOuter(Index group) {
  forest_.forEachVertex(group, [&](Index vertex) {
    const double reachesPhi = phi_[vertex] - forest_.potential(vertex);
    if (reachesPhi < dropOut_.key) dropOut_ = {reachesPhi, {vertex, kNone}, 0};
    graph_.forEachEdge(vertex, [&](Index other, double length) {
      schedule({vertex, other}, length);
    });
    work_ += graph_.degree(vertex);
    monitor_.pulse(4 * graph_.degree(vertex));
  });
}

void AlternatingTree::scanReleased(Index group) {
  forest_.forEachVertex(group, [&](Index vertex) {
    graph_.forEachEdge(vertex, [&](Index other, double length) {
      if (label_[forest_.groupOf(other)] == Outer) schedule({other, vertex}, length);
    });
    work_ += graph_.degree(vertex);
  });
}

// Infinite for an edge that is not getting tighter.
double AlternatingTree::timeOf(Edge edge, double length) const {
  const Index group = forest_.groupOf(edge.outside);
  const int label = group == forest_.groupOf(edge.inside) ? Inner : label_[group];
  const double slack = length - forest_.potential(edge.inside) - forest_.potential(edge.outside);
  return slack * kTimeForSlack[label - Inner] + kBarIfInner[label - Inner];
}

void AlternatingTree::schedule(Edge edge, double length) {
  const Event event{timeOf(edge, length), edge, length};
  if (event.key > dropOut_.key || event.key >= augmentation_.key) return;
  const Index group = forest_.groupOf(edge.outside);
  if (label_[group] == Free && forest_.match(group).outside == kNone) {
    augmentation_ = event;
  } else {
    events_.push(event);
  }
}

// An event may be out of date: it counts only if it would still be scheduled for that time.
void AlternatingTree::handle(const Event& event) {
  const auto [inside, outside] = event.edge;
  if (outside == kNone) {
    if (label_[inside] != Inner || !forest_.isBlossom(inside)) return;
    if (forest_.width(inside) / 2 > event.key) return;
    now_ = std::max(now_, event.key);
    return expandInner(inside);
  }
  const double time = timeOf(event.edge, event.length);
  if (time == kInfinity) return noteObsoleteEvent();
  if (time > event.key) return schedule(event.edge, event.length);
  now_ = std::max(now_, event.key);
  if (label_[forest_.groupOf(outside)] == Outer) return shrinkCycle(event.edge);
  extend(event.edge);
}

// Most edges end up inside a blossom before their time. Sweeping them out beats popping each.
void AlternatingTree::noteObsoleteEvent() {
  if (++obsolete_ < kLeastPopsForASweep + events_.items().size() / kEventsSweptForAPop) return;
  obsolete_ = 0;
  events_.eraseIf([&](const Event& event) {
    return event.edge.outside != kNone && timeOf(event.edge, event.length) == kInfinity;
  });
}

void AlternatingTree::extend(Edge edge) {
  const Index inner = forest_.groupOf(edge.outside);
  const Index outer = forest_.groupOf(forest_.match(inner).outside);
  addInner(inner, edge.reversed());
  relabel(outer, Outer);
  scanOuter(outer);
}

Edge AlternatingTree::edgeToParent(Index group) const {
  return label_[group] == Inner ? parentEdge_[group] : forest_.match(group);
}

Index AlternatingTree::outerParent(Index group) const {
  const Index mate = forest_.match(group).outside;
  return mate == kNone ? kNone : forest_.groupOf(parentEdge_[forest_.groupOf(mate)].outside);
}

// Climbs from both sides in turn, so the work is proportional to the cycle's length.
Index AlternatingTree::commonAncestor(Index first, Index second) {
  path_.clear();
  while (first == kNone || visited_[first] == 0) {
    if (first != kNone) {
      visited_[first] = 1;
      path_.push_back(first);
      first = outerParent(first);
    }
    std::swap(first, second);
  }
  for (const Index group : path_) visited_[group] = 0;
  return first;
}

void AlternatingTree::shrinkCycle(Edge edge) {
  const Index base = commonAncestor(forest_.groupOf(edge.inside), forest_.groupOf(edge.outside));
  cycle_.clear();
  Edge down = edge;
  for (Index group = forest_.groupOf(edge.inside); group != base;) {
    cycle_.push_back({group, down});
    down = edgeToParent(group).reversed();
    group = forest_.groupOf(down.inside);
  }
  cycle_.push_back({base, down});
  std::reverse(cycle_.begin(), cycle_.end());
  for (Index group = forest_.groupOf(edge.outside); group != base;) {
    cycle_.push_back({group, edgeToParent(group)});
    group = forest_.groupOf(cycle_.back().toNext.outside);
  }

  path_.clear();
  for (const BlossomForest::Child& child : cycle_) {
    if (label_[child.leader] == Inner) path_.push_back(child.leader);
  }
  for (const Index group : path_) relabel(group, Outer);
  for (const Index group : path_) scanOuter(group);
  for (const BlossomForest::Child& child : cycle_) relabel(child.leader, Free);
  relabel(forest_.shrink(cycle_), Outer);
}

// The tree keeps the even path from the child it enters to the base, and releases the others.
void AlternatingTree::expandInner(Index group) {
  Edge toParent = parentEdge_[group];
  relabel(group, Free);
  const std::vector<BlossomForest::Child> cycle = forest_.expand(group);
  std::size_t place = 0;
  while (cycle[place].leader != forest_.groupOf(toParent.inside)) ++place;
  const bool forward = place % 2 == 1;
  while (place != 0) {
    const std::size_t outer = forward ? place + 1 : place - 1;
    addInner(cycle[place].leader, toParent);
    relabel(cycle[outer].leader, Outer);
    place = forward ? (outer + 1) % cycle.size() : outer - 1;
    toParent = forward ? cycle[outer].toNext.reversed() : cycle[place].toNext;
  }
  addInner(cycle[0].leader, toParent);
  for (const BlossomForest::Child& child : cycle) {
    if (label_[child.leader] == Outer) scanOuter(child.leader);
    if (label_[child.leader] == Free) scanReleased(child.leader);
  }
}

// Gives the outer vertex `edge.inside` this edge, and swaps the matching from there to the root.
void AlternatingTree::flipPathTo(Edge edge) {
  while (true) {
    const Edge old = std::exchange(forest_.match(forest_.groupOf(edge.inside)), edge);
    if (old.outside == kNone) return;
    const Index inner = forest_.groupOf(old.outside);
    forest_.match(inner) = parentEdge_[inner];
    edge = parentEdge_[inner].reversed();
  }
}

void AlternatingTree::uproot() {
  for (const Index group : labelled_) {
    forest_.grow(group, static_cast<int>(label_[group]) * now_);
    label_[group] = Free;
  }
  labelled_.clear();
  events_.clear();
}

}  // namespace linkcover
