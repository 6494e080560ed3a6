#include "cli/input.hpp"

#include <fmt/core.h>

#include <iostream>
#include <utility>

#include "cli/progress.hpp"
#include "eglr/exact/error.hpp"
#include "eglr/io/files.hpp"

namespace eglr::cli {

std::string input_name(const std::string& file) {
  return file == "-" ? "standard input" : printable(file);
}

Document load_document(const std::string& file, const Limits& limits) {
  if (file != "-") return read_document(file, limits);
  return at_place(input_name(file), [&] { return parse_document(read_bytes(std::cin), limits); });
}

Space load_space(const std::string& file, const Limits& limits) {
  Document document = load_document(file, limits);
  if (auto* space = std::get_if<Space>(&document)) return std::move(*space);
  const auto& sequence = std::get<Sequence>(document);
  return at_place(input_name(file), [&] {
    require_feasible(sequence, limits);
    Refinement refinement(sequence.settings, limits);
    run_steps(sequence, refinement);
    return refinement.space();
  });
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
