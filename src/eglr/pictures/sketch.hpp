#pragma once

#include <optional>
#include <string>
#include <vector>

#include "eglr/lr/any_axes.hpp"
#include "eglr/pictures.hpp"

namespace eglr {

/// What a picture is to show of a mesh, before a volume is sliced.
template <std::size_t Axes>
struct Sketch {
  struct Part {
    nd::Box<Axes> box;
    Highlight::Style style = Highlight::Style::solid;
  };

  std::string title;
  std::vector<std::string> notes{};
  std::vector<Part> highlights{};
};

/// The position of the middle one of the finest boxes.
std::size_t among_finest(const std::vector<int>& levels);

/// For each box of the slice's mesh, the position of the one of `boxes` whose section it is.
std::vector<std::size_t> boxes_cut_by(const volumes::Slice& slice,
                                      std::span<const volumes::TickBox> boxes,
                                      const PerAxis<Ticks, 3>& ticks, const volumes::Box& domain);

/// The plane needs no slice.
Picture drawn(const Mesh& mesh, Sketch<2> sketch, const std::optional<volumes::Slice>& slice);
/// Throws InputError if the slice misses the domain.
Picture drawn(const volumes::Mesh& mesh, Sketch<3> sketch,
              const std::optional<volumes::Slice>& slice);

}  // namespace eglr
