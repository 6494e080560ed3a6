#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "eglr/files.hpp"

// What the readers of .lr and .g2 do alike, once they have parsed their text.
namespace eglr {

/// A function as a file gives it, with a weight that may be rounded.
struct ListedFunction {
  Function function;
  Coordinates point;
  std::size_t line = 0;
};

/// Keeps the first few of many like warnings, and counts the rest.
class FirstWarnings {
 public:
  void add(std::size_t line, const std::string& text);
  void append_to(Warnings& warnings) const;

 private:
  Warnings kept_;
  std::size_t count_ = 0;
};

/// The space and its control points. A weight within round-off of the one that knot insertion
/// gives becomes that; any other stays, with a warning. Without functions, they are derived.
Contents contents_from(Mesh mesh, std::vector<ListedFunction> listed, bool is_rational,
                       bool has_inexact_knots);

}  // namespace eglr
