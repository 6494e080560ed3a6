#include "cli/input.hpp"

#include <fstream>
#include <iostream>

#include "cli/model.hpp"
#include "eglr/basics.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

std::string input_name(const std::string& file) {
  return file == "-" ? "standard input" : printable(file);
}

Contents load_contents(const std::string& file, const Limits& limits) {
  Contents contents = at_place(input_name(file), [&] {
    if (file == "-") return parse_contents(std::cin, limits);
    std::ifstream in = open_input(file);
    return parse_contents(in, limits);
  });
  print_warnings(input_name(file), contents.warnings);
  print_warnings(input_name(file), contents.contradictions);
  return contents;
}

}  // namespace eglr::cli
