#pragma once

#include <optional>
#include <string>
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

  static std::vector<std::string> names();
  /// The files that they read.
  static std::vector<std::string> inputs(const Arguments& arguments);

  /// Needs a look.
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

/// A command's options and, if it writes pictures, these. Only one that has --mapped keeps a model,
/// and gets those for a map and for values.
std::vector<Option> with_figure_options(std::vector<Option> options);

}  // namespace eglr::cli
