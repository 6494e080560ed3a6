#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "eglr/conformance/vector.hpp"

namespace eglr::conformance {

/// Chooses cases by their ids, before the work of solving or reading them. An empty one takes all.
using IdFilter = std::function<bool(const std::string& id)>;

/// The suite of this release, worked out afresh. Takes a few seconds.
std::vector<Vector> make_suite(const IdFilter& wanted = {});

/// Writes suite.json and ID.json for each case, all or none, and leaves other files alone.
/// Makes the folder if need be.
void write_suite(const std::filesystem::path& folder, const std::vector<Vector>& suite);

/// The cases that the folder's suite.json lists. Errors begin with the file's name.
std::vector<Vector> read_suite(const std::filesystem::path& folder, const IdFilter& wanted = {});

/// Throws InputError unless files could be written in `folder`, once it is made. Makes nothing.
void require_writable_folder(const std::filesystem::path& folder);

/// Makes `folder` with its parents. Throws InputError.
void make_folder(const std::filesystem::path& folder);

}  // namespace eglr::conformance
