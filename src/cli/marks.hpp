#pragma once

#include <fstream>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "eglr/marks_file.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

/// Calls `read` on a file, or on standard input for "-". Errors begin with its name.
template <class Read>
auto read_input(const std::string& file, const Read& read) {
  return at_place(input_name(file), [&] {
    if (file == "-") return read(std::cin);
    std::ifstream in = open_input(file);
    return read(in);
  });
}

/// The steps that --at, --along, --inside, --marks and --steps ask for, after those of any file.
class MarkSteps {
 public:
  /// `before`, those five options, and `after`.
  static std::vector<Option> options_between(std::vector<Option> before,
                                             const std::vector<Option>& after);
  /// FILE and the files that those options read. Throws InputError if two are standard input.
  static std::vector<std::string> inputs(const Arguments& arguments);

  /// Reads those files.
  explicit MarkSteps(const Arguments& arguments);

  [[nodiscard]] bool mark_something() const { return !place_.empty(); }

  /// Without marks, --steps counts the file's own steps.
  [[nodiscard]] Sequence cut(const Sequence& sequence) const;

  void require_some(bool has_mesh) const;
  void take_as_meant(const RoundedKnots& rounded);
  /// Must come before apply_to().
  void require_feasible_on(const Settings& settings, const Limits& limits);
  /// Uses the marks up.
  void apply_to(Refiner& refiner);

 private:
  std::optional<int> count_;
  Marks marks_;
  /// By the file's name.
  std::vector<std::pair<std::string, ListedMarks>> listed_;
  /// The option that is named if a step fails.
  std::string place_;
  RoundedKnots rounded_;
  Box domain_;
};

}  // namespace eglr::cli
