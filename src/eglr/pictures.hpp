// Pictures of meshes, functions and steps.

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/check.hpp"
#include "eglr/refine.hpp"
#include "eglr/reports.hpp"
#include "eglr/space.hpp"

namespace eglr {

struct Highlight {
  /// From front to back.
  enum class Style : std::uint8_t { dashed, solid, tinted, outline };

  /// A flat box is a line.
  Box box;
  Style style = Style::solid;
};

/// A number for each of Mesh::boxes(), to shade by in place of the level.
struct Shading {
  std::string name{};
  /// In a figure, NaN stands for a box that has none.
  std::vector<double> values{};
  /// If so the picture is a figure, and the values must be positive.
  bool is_logarithmic = false;
};

/// What makes a picture a figure for a paper, laid out alike in SVG and TikZ. Its lines thin as the
/// boxes shrink.
struct Look {
  /// The part of the domain to show, cut out exactly. Without it, small highlights get a close-up.
  std::optional<Box> window{};
  /// Whether the title and the notes are set.
  bool has_title = true;
  bool has_axes = false;
  /// In place of x, y and z.
  std::vector<std::string> axis_names{};
  /// Whether boxes are shaded by level, where there is no Shading. By default only in SVG.
  std::optional<bool> shows_levels{};
  /// Its points, curves and the outlines of its regions are drawn.
  Marks marks{};
  /// From where a map is seen: degrees around the z axis from the x axis, and above the xy plane.
  /// By default (-60, 30), or face on if the map keeps a coordinate constant.
  std::optional<PerAxis<double>> eye{};
};

/// Takes a point of the domain into space.
using Geometry = std::function<PerAxis<double, 3>(const PerAxis<double>&)>;

/// What a picture shows, whatever its format.
struct Picture {
  Mesh mesh;
  std::string title{};
  std::vector<std::string> notes{};
  std::vector<Highlight> highlights{};
  /// What a close-up must show, if not just the highlights.
  std::optional<Box> focus{};
  /// For each of Mesh::boxes(), if they are not those of levels_of(): a slice has its volume's.
  std::vector<int> levels{};
  Shading shading{};
  /// Of a volume, the plane that `mesh` is.
  std::optional<volumes::Slice> slice{};
  std::optional<Look> look{};
  /// If there is one the picture is a figure, of the mesh's image.
  Geometry geometry{};
};

// A volume is shown as a slice: by default one through the highlights, or else the finest boxes.

/// The mesh, with a note for each failed verdict and the first witness highlighted.
template <AnySpace S = Space>
Picture picture_of(const S& space, const BasicReport<S::axes>& report = {},
                   const std::optional<volumes::Slice>& slice = {});

/// For each box, the number of halvings that its area is from that of a root box. The roots are
/// taken to be as large as can be; a mesh without square roots counts from its domain.
std::vector<int> levels_of(const std::vector<Box>& boxes, const Box& domain);

/// The same for the boxes of a mesh, in ticks; from its start, if it records one.
std::vector<int> levels_of(const Mesh& mesh, std::span<const TickBox> boxes,
                           const PerAxis<Ticks>& ticks);
std::vector<int> levels_of(const volumes::Mesh& mesh, std::span<const volumes::TickBox> boxes,
                           const PerAxis<Ticks, 3>& ticks);

// What the formats lay out alike.

Coordinate longer_side(const Box& box);

/// A length as a share of a window's longer side. Exact until the last, so any magnification works.
double share_of(const Coordinate& length, const Box& window);

/// A square around the highlights, if they are too small to make out in the whole.
std::optional<Box> close_up(const Picture& picture);

/// In the order in which to draw them.
std::vector<Highlight> back_to_front(std::vector<Highlight> highlights);

/// The notes broken at spaces into rows of at most `columns`. Deep coordinates run to hundreds of
/// digits, so each note gets only a few rows.
std::vector<std::string> wrapped(const std::vector<std::string>& notes, std::size_t columns);

/// The supports of the functions at these positions. A single one also shows its own knot lines.
/// Throws InputError for a position that the space does not have.
template <AnySpace S = Space>
Picture picture_of_functions(const S& space, std::span<const std::size_t> positions,
                             const std::optional<volumes::Slice>& slice = {});

/// The box that holds `point`, and the supports over it. Throws InputError outside the domain.
template <AnySpace S = Space>
Picture picture_of_supports_at(const S& space, const PerAxis<Rational, S::axes>& point,
                               const std::optional<volumes::Slice>& slice = {});

/// The first mesh, with what only it has in red and what only the second has dashed: boxes if
/// any differ, else lines, else supports.
template <std::size_t Axes = 2>
Picture picture_of(const MeshOf<Axes>& first, const BasicDifference<Axes>& difference,
                   const SideNames& names, const std::optional<volumes::Slice>& slice = {});

/// Takes one step, and returns a series of pictures for each of its iterations of Algorithm 1: the
/// marks, their supports, the cells that are halved, the shadows of each level at which Algorithm 2
/// halves something, and the result. Each picture holds a copy of the mesh.
std::vector<std::vector<Picture>> pictures_of_step(Refinement& refinement, const Marks& marks);

// The writers throw InputError if a window misses the domain, a shading does not fit the mesh, or a
// geometry cannot be drawn in doubles.

/// Boxes shaded by level, with a legend. Small highlights get a magnified second panel.
void write_svg(std::ostream& out, const Picture& picture);

/// Any bytes as the text of an XML element or attribute.
std::string xml_text(std::string_view text);

/// A tikzpicture to \input: the lines and highlights, and a close-up as in write_svg(). The title
/// and the notes are comments, for a paper has captions of its own. A mesh so fine that its lines
/// would run together is drawn as a figure.
void write_tikz(std::ostream& out, const Picture& picture);

/// A LaTeX document of one page that just holds that picture, with the title and notes under it.
void write_tex(std::ostream& out, const Picture& picture);

/// Any bytes as LaTeX text. Characters outside ASCII, which a font may lack, become "U+00E9".
std::string tex_text(std::string_view text);

}  // namespace eglr
