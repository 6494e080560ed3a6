#include "cli/input.hpp"

#include <fmt/core.h>

#include <fstream>
#include <iostream>

#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "eglr/exact/error.hpp"
#include "eglr/io/files.hpp"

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

void run_steps(const Sequence& sequence, Refiner& refiner) {
  Progress progress;
  const std::size_t length = sequence.length();
  std::size_t done = 0;
  apply_steps(sequence.steps, refiner, [&] {
    progress.show(fmt::format("step {} of {}: {} boxes", ++done, length, refiner.box_count()));
  });
}

}  // namespace eglr::cli
