#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "eglr/files.hpp"

namespace eglr::cli {

/// The options that make a picture a figure for a paper.
class FigureOptions {
 public:
  FigureOptions() = default;
  /// Reads their files. Beside a .vtu file, --mapped alone is for that and makes no figure.
  FigureOptions(const Arguments& arguments, bool writes_grid);

  static std::vector<std::string_view> names();
  /// The files that they read.
  static std::vector<std::string> inputs(const Arguments& arguments);

  /// Does nothing unless a figure is asked for.
  void show(const Marks& marks);

  [[nodiscard]] const std::optional<Look>& look() const { return view_.look; }

  /// Matches the user's values to the model's boxes. Warns of what the model lacks.
  template <std::size_t Axes>
  [[nodiscard]] View view_of(const BasicModel<Axes>& model) const;

 private:
  View view_;
  std::string values_file_;
  std::string values_;
};

Option show_marks_option();
/// Those that any picture takes.
std::vector<Option> look_options();
/// Those, and the ones for a model's map and for values.
std::vector<Option> figure_options();

}  // namespace eglr::cli
