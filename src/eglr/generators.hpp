// The campaigns' walks as RapidCheck generators. Link eglr::rapidcheck; eglr.hpp leaves this out.

#pragma once

#include <rapidcheck.h>

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <vector>

#include "eglr/campaigns.hpp"

namespace eglr {

// How RapidCheck prints a counterexample.

inline void showValue(const Sequence& sequence, std::ostream& out) {
  write_sequence_json(out, sequence);
}

inline void showValue(const Mesh& mesh, std::ostream& out) {
  for (const Meshline& line : mesh.lines()) {
    out << to_string(line) << " (" << line.multiplicity << ")\n";
  }
}

inline void showValue(const LineWalk& walk, std::ostream& out) {
  showValue(walk.start, out);
  for (const Meshline& line : walk.inserted) {
    out << "then " << to_string(line) << " (" << line.multiplicity << ")\n";
  }
}

namespace volumes {

inline void showValue(const Sequence& sequence, std::ostream& out) {
  write_sequence_json(out, sequence);
}

inline void showValue(const Space& space, std::ostream& out) {
  write_space(out, OutputFormat::json, space);
}

}  // namespace volumes

namespace generators {

/// Refinement sequences, in the plane or with three axes. They shrink by simpler_sequences().
template <std::size_t Axes = 2>
rc::Gen<BasicSequence<Axes>> sequences(const WalkOptions& options = {}) {
  return [options](const rc::Random& random, int /*size*/) {
    Choices choices(rc::Random(random).next(), 0);
    BasicWalk<Axes> walk(choices, options);
    BasicRefinement refiner(walk.sequence().settings);
    while (const auto marks = walk.next(refiner.space().mesh())) refiner.step(*marks);
    return rc::shrinkable::shrinkRecur(
        walk.sequence(), [options](const BasicSequence<Axes>& sequence) {
          return rc::seq::fromContainer(simpler_sequences(sequence, options));
        });
  };
}

/// Builds a value from up to `length` bytes of choices. Fewer and smaller bytes give a simpler one.
template <class Build>
auto from_choices(int length, const Build& build) {
  const auto byte = rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint8_t>());
  return rc::gen::map(rc::gen::resize(length, rc::gen::container<std::vector<std::uint8_t>>(byte)),
                      [build](const std::vector<std::uint8_t>& bytes) {
                        Choices choices(bytes);
                        return build(choices);
                      });
}

/// General LR meshes, with multiple lines, made by R1 and R2.
inline rc::Gen<LineWalk> line_walks() {
  return from_choices(200, [](Choices& choices) { return walk_lines(choices, 40); });
}

/// General LR volumes.
inline rc::Gen<volumes::Space> rectangle_walks() {
  return from_choices(250, [](Choices& choices) { return walk_rectangles(choices, 14); });
}

}  // namespace generators

}  // namespace eglr
