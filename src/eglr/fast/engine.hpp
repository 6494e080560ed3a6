#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "eglr/eg/refiner.hpp"
#include "eglr/eg/settings.hpp"

namespace eglr {

/// Refinement, which reads like the paper, or FastRefinement. Their results are the same.
enum class Engine : std::uint8_t { reference, fast };

template <>
struct Spelling<Engine> {
  static constexpr std::string_view kind = "engine";
  static constexpr std::array<std::string_view, 2> names{"reference", "fast"};
};

/// A refiner on the given engine; by default on the fast one where it applies.
/// Throws InputError for bad settings, or if the fast engine is demanded and does not apply.
std::unique_ptr<Refiner> make_refiner(const Settings& settings, const Limits& limits = {},
                                      std::optional<Engine> engine = {});

/// The same for EG on a mesh that was saved, whose degree and domain replace those in `settings`.
/// The fast engine applies if the mesh is nested. Throws InputError if halving cannot make it.
std::unique_ptr<Refiner> resume_refiner(const Mesh& mesh, const Settings& settings,
                                        const Limits& limits = {},
                                        std::optional<Engine> engine = {});

}  // namespace eglr
