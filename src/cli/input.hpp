#pragma once

#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "eglr/files.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

/// A file's name as messages give it; "-" is standard input.
std::string input_name(const std::string& file);

/// Calls `read` on a file, or on standard input for "-". Errors begin with its name.
template <class Read>
auto read_input(const std::string& file, const Read& read) {
  return at_place(input_name(file), [&] {
    if (file == "-") return read(std::cin);
    std::ifstream in = open_input(file);
    return read(in);
  });
}

Option patch_option();
Option nurbs_option();
Option knots_option();
/// Between `first` and `last`, those that the loaders go by: --patch, --nurbs, --knots and
/// --max-boxes.
std::vector<Option> with_reading_options(const std::vector<Option>& first,
                                         const std::vector<Option>& last = {});
Reading reading_from(const Arguments& arguments);
/// For a file of which only the mesh counts, and to which --patch applies only if it has several.
Reading companion_reading(const Arguments& arguments);

/// Reads a file, or its chosen patch, and prints its warnings.
AnyContents load_patch(const std::string& file, const Arguments& arguments);
AnyContents load_contents(const std::string& file, const Limits& limits,
                          const Reading& reading = {});

/// The same for every patch, unless one is chosen.
std::vector<AnyContents> load_patches(const std::string& file, const Arguments& arguments);

/// For a second file. Throws InputError unless it has as many axes as the first.
template <std::size_t Axes>
BasicContents<Axes> of_same_kind(const std::string& file, AnyContents contents) {
  if (auto* same = std::get_if<BasicContents<Axes>>(&contents)) return std::move(*same);
  throw InputError(input_name(file) + (Axes == 2
                                           ? ": this is a volume, but the other file is planar"
                                           : ": this is planar, but the other file is a volume"));
}

}  // namespace eglr::cli
