#pragma once

#include <filesystem>
#include <string>
#include <variant>

#include "eglr/eg/sequence.hpp"
#include "eglr/lr/space.hpp"

namespace eglr {

/// What an input file holds: the recipe for a mesh, or a mesh.
using Document = std::variant<Sequence, Space>;

/// Reads the bytes of a file, telling its encoding and format from the content.
/// Throws InputError with the place and the cause.
Document parse_document(std::string bytes, const Limits& limits = {});

/// The same for a file; errors begin with its name.
Document read_document(const std::filesystem::path& path, const Limits& limits = {});

}  // namespace eglr
