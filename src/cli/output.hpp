#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "eglr/io/output_format.hpp"
#include "eglr/io/report.hpp"

namespace eglr::cli {

/// Where the options -o and --json send a result.
class Output {
 public:
  /// Refuses, before any work is done, what cannot be written or would overwrite an input.
  /// `of_dash` is the format for standard output.
  Output(const Arguments& arguments, const std::vector<std::string>& inputs, OutputFormat of_dash);

  void require_pictures() const;

  /// Writes the files, all or none, and prints the counts and any verdicts.
  [[nodiscard]] Exit deliver(const Space& space, const std::optional<Report>& report) const;

  [[nodiscard]] bool wants_mesh() const { return standard_output_ || !files_.empty(); }
  /// Only prints.
  [[nodiscard]] Exit summarise(const Counts& counts, const std::optional<Report>& report) const;

 private:
  struct Target {
    std::string file;
    OutputFormat format;
  };

  std::vector<Target> files_;
  std::optional<OutputFormat> standard_output_;
  bool as_json_;
};

Report check_with_progress(const Space& space, std::span<const Claim> claims);

}  // namespace eglr::cli
