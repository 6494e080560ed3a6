#pragma once

#include <memory>
#include <optional>

#include "eglr/files.hpp"

namespace eglr {

/// The settings of the sequence that was read, or those in which the mesh goes on.
Settings settings_of(const Contents& contents);

/// A refiner at the mesh that was read, or at the roots of the sequence. Throws InputError if the
/// settings would change a mesh's degree or domain, and as make_refiner and resume_refiner do.
std::unique_ptr<Refiner> refiner_for(const Contents& contents, const Settings& settings,
                                     const Limits& limits = {}, std::optional<Engine> engine = {});

/// A finer space that those settings made, with the map that was read carried onto it.
Model refined_model(const Contents& contents, const Settings& settings, Space finer);

}  // namespace eglr
