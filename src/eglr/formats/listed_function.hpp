#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "eglr/files.hpp"
#include "eglr/formats/knot_recovery.hpp"
#include "eglr/lr/support_index.hpp"

// What the readers of .lr and .g2 do alike, once they have parsed their text.
namespace eglr {

/// Keeps the first few of many like warnings, and counts the rest.
class FirstWarnings {
 public:
  void add(std::size_t line, const std::string& text);
  /// The same for a text that is costly to make.
  void add_lazily(std::size_t line, const std::function<std::string()>& text);
  void append_to(Warnings& warnings) const;
  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  Warnings kept_;
  std::size_t count_ = 0;
};

/// A file's functions in its order, with weights that may be rounded.
template <std::size_t Axes>
struct FunctionListing {
  BasicFunctionTable<Axes> table{};
  /// The coordinates of each control point in turn.
  std::vector<Rational> points{};
  std::vector<std::size_t> lines{};
  bool is_rational = false;
  /// The most that a weight is written with.
  int weight_digits = fewest_rounded_digits;

  /// Ends a function, whose knots and point have been appended.
  void close_row(const Decimal& weight, std::size_t line);
};

/// How far a knot may be from the one that a file's weights were computed with.
using KnotDoubts = std::function<Rational(Axis, const Coordinate&)>;

/// A mesh with the functions that a file lists for it.
template <std::size_t Axes>
class ListedSpace {
 public:
  /// A planar mesh without a start gets any that can be inferred. Throws InputError, with the line,
  /// for a function that is no B-spline in the domain.
  ListedSpace(MeshOf<Axes> mesh, FunctionListing<Axes> listing);
  ListedSpace(const ListedSpace&) = delete;
  ListedSpace(ListedSpace&&) = delete;
  ListedSpace& operator=(const ListedSpace&) = delete;
  ListedSpace& operator=(ListedSpace&&) = delete;
  ~ListedSpace() = default;

  [[nodiscard]] const GridOf<Axes>& grid() const { return *grid_; }
  /// In the file's order and the grid's ticks.
  [[nodiscard]] const BasicFunctionTable<Axes>& table() const { return listing_.table; }

  /// The space and its control points. A weight within round-off of the one that knot insertion
  /// gives becomes that; any other stays, with a warning. Without functions, they are derived.
  BasicContents<Axes> finish(const KnotDoubts& doubt_of) &&;
  BasicContents<Axes> finish(const PerAxis<FileKnots, Axes>& knots) &&;

 private:
  Warnings restore_weights(const std::vector<Tick>& order, const KnotDoubts& doubt_of);

  MeshOf<Axes> mesh_;
  FunctionListing<Axes> listing_;
  std::unique_ptr<GridOf<Axes>> grid_;
};

/// One function of a listing.
struct ListedFunction {
  Function function;
  Coordinates point;
  std::size_t line = 0;
};

FunctionListing<2> listing_of(std::span<const ListedFunction> listed, const Degree& degree);

/// ListedSpace::finish() for knots that are doubles, or have been rounded to them.
Contents contents_from(Mesh mesh, std::vector<ListedFunction> listed, bool is_rational,
                       bool has_inexact_knots);

}  // namespace eglr
