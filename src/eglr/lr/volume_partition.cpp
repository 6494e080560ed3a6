#include "eglr/lr/volume_partition.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>

#include "eglr/lr/any_axes.hpp"

namespace eglr::volumes {

namespace {

std::uint64_t shared_area(const TickBox& a, const TickBox& b, Axis across) {
  const auto [u, v] = axes_across(across);
  return std::uint64_t{intersection(a[u], b[u]).length()} * intersection(a[v], b[v]).length();
}

}  // namespace

Partition::Partition(const Planes& planes, const BoxWatch& on_box) {
  std::vector<Piece> pieces;
  for (const Axis axis : all_axes<3>) {
    for (Tick at = 1; at + 1 < planes.ticks[axis].count(); ++at) {
      for (const Tile& tile : planes.across[axis][at].tiles())
        pieces.push_back({axis, tile.placed(axis, at)});
    }
  }
  cut(0, planes.whole(), std::move(pieces), planes, on_box);

  std::vector<Index> order(boxes_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Index a, Index b) { return boxes_[a] < boxes_[b]; });
  std::vector<Index> place(order.size());
  std::vector<TickBox> sorted;
  sorted.reserve(order.size());
  for (const Index box : order) {
    place[box] = static_cast<Index>(sorted.size());
    sorted.push_back(boxes_[box]);
  }
  boxes_ = std::move(sorted);
  for (Node& node : nodes_) node.next = node.at == 0 ? place[node.next] : node.next;
}

// The pieces of one plane follow each other. Of the planes that cross the cell, the most central is
// taken, which keeps the tree shallow.
void Partition::cut(Index node, const TickBox& cell, std::vector<Piece> pieces,
                    const Planes& planes, const BoxWatch& on_box) {
  if (pieces.empty()) {
    if (on_box) on_box(boxes_.size() + 1);
    nodes_[node].next = static_cast<Index>(boxes_.size());
    return boxes_.push_back(cell);
  }
  Node best;
  Tick best_margin = 0;
  for (auto piece = pieces.begin(); piece != pieces.end();) {
    const Axis axis = piece->axis;
    const Tick at = piece->extent[axis].low;
    std::uint64_t area = 0;
    for (; piece != pieces.end() && piece->axis == axis && piece->extent[axis].low == at; ++piece) {
      area += shared_area(piece->extent, cell, axis);
    }
    const Tick margin = std::min(at - cell[axis].low, cell[axis].high - at);
    if (margin > best_margin && area == shared_area(cell, cell, axis)) {
      best = {axis, at, static_cast<Index>(nodes_.size())};
      best_margin = margin;
    }
  }
  if (best_margin == 0) {
    const Rectangle loose{pieces.front().axis, nd::value_of(pieces.front().extent, planes.ticks)};
    throw InputError("the rectangles form no LR mesh: " + to_string(loose) + " lies in " +
                     eglr::to_string(nd::value_of(cell, planes.ticks)) +
                     ", but nothing cuts that in two");
  }
  nodes_[node] = best;
  nodes_.resize(nodes_.size() + 2);

  TickBox low = cell;
  TickBox high = cell;
  low[best.axis].high = high[best.axis].low = best.at;
  std::vector<Piece> in_low;
  std::ranges::copy_if(pieces, std::back_inserter(in_low),
                       [&](const Piece& piece) { return overlaps(piece.extent, low); });
  std::erase_if(pieces, [&](const Piece& piece) { return !overlaps(piece.extent, high); });
  cut(best.next, low, std::move(in_low), planes, on_box);
  cut(best.next + 1, high, std::move(pieces), planes, on_box);
}

}  // namespace eglr::volumes
