#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "eglr/marks_file.hpp"

namespace eglr::cli {

/// As parse_curve(), or "polygon:@FILE".
Curve read_curve(std::string_view text);
/// Adds the FILE of each such polygon.
void add_files_of_shapes(std::vector<std::string>& files, const std::vector<std::string>& shapes);

/// The marks, and --steps.
std::vector<Option> mark_options();
/// FILE and the files that those options read. Throws InputError if two are standard input.
std::vector<std::string> inputs_with_marks(const Arguments& arguments);

/// The steps that the options above ask for, after those of any file.
template <std::size_t Axes>
class MarkSteps {
 public:
  /// Reads their files.
  explicit MarkSteps(const Arguments& arguments);

  [[nodiscard]] bool mark_something() const { return !place_.empty(); }

  /// Without marks, --steps counts the file's own steps.
  [[nodiscard]] BasicSequence<Axes> cut(const BasicSequence<Axes>& sequence) const;

  void require_some(bool has_mesh) const;
  void take_as_meant(const BasicRoundedKnots<Axes>& rounded);
  /// Must come before apply_to().
  void require_feasible_on(const SettingsOf<Axes>& settings, const Limits& limits);
  /// Gives up the marks.
  BasicMarks<Axes> apply_to(BasicRefinement<Axes>& refiner);

 private:
  void take_function(std::string_view text);

  std::optional<int> count_;
  std::optional<int> to_level_;
  BasicMarks<Axes> marks_;
  /// The functions that are marked by their index, on the mesh that the step finds.
  std::vector<std::size_t> indices_;
  /// By the file's name.
  std::vector<std::pair<std::string, BasicListedMarks<Axes>>> listed_;
  /// The option that is named if a step fails.
  std::string place_;
  BasicRoundedKnots<Axes> rounded_;
  BasicBox<Coordinate, Axes> domain_;
};

}  // namespace eglr::cli
