#pragma once

#include <memory>
#include <string>

#include "eglr/io/document.hpp"

namespace eglr::cli {

/// A file's name as messages give it; "-" is standard input.
std::string input_name(const std::string& file);

Document load_document(const std::string& file, const Limits& limits);

/// The mesh in a file, or the one that the sequence in it makes.
Space load_space(const std::string& file, const Limits& limits);

/// Applies the steps, showing progress.
void run_steps(const Sequence& sequence, Refiner& refiner);

}  // namespace eglr::cli
