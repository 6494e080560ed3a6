#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "eglr/pictures/viewport.hpp"

namespace eglr {

/// A box of the mesh, cut to a window.
struct Tile {
  Box box;
  std::optional<Colour> fill{};
};

struct Legend {
  std::string name{};
  /// Equal parts of a bar; none if nothing is shaded.
  std::vector<Colour> colours{};
  /// Each stands at a share of the bar's length.
  std::vector<std::pair<double, std::string>> labels{};
};

struct Tiling {
  std::vector<Tile> tiles;
  Legend legend;
};

/// The boxes that overlap the window. Their shades span the levels or the values that are in it.
Tiling tiling_of(const Picture& picture, const Box& window, bool shows_levels);

/// Fills the tiles, and draws their edges.
void add_tiles(Figure& figure, const Viewport& viewport, const Mesh& mesh,
               const std::vector<Tile>& tiles);

void add_marks(Figure& figure, const Viewport& viewport, const Marks& marks, const Box& domain);

/// Ticks and names; in space, the directions of the three axes.
void add_axes(Figure& figure, const Viewport& viewport, const Picture& picture);

/// Below all that is there.
void add_legend(Figure& figure, const Legend& legend);

}  // namespace eglr
