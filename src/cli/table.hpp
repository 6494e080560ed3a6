#pragma once

#include <iosfwd>
#include <string>

#include "cli/input.hpp"
#include "cli/model.hpp"

namespace eglr::cli {

/// read_input() for a table of numbers. Prints what the reader had to guess.
template <class Read>
auto read_table(const std::string& file, const Read& read) {
  Warnings warnings;
  auto rows = read_input(file, [&](std::istream& in) { return read(in, warnings); });
  print_warnings(input_name(file), warnings);
  return rows;
}

}  // namespace eglr::cli
