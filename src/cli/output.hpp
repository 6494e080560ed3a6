#pragma once

#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "eglr/files.hpp"
#include "eglr/reports.hpp"

namespace eglr::cli {

/// Where the options -o and --json send a result.
class Output {
 public:
  /// Refuses, before any work is done, what cannot be written or would overwrite an input.
  /// `of_dash` is the format for standard output.
  Output(const Arguments& arguments, const std::vector<std::string>& inputs, OutputFormat of_dash);

  /// The same for a command that writes only pictures.
  static Output of_pictures(const Arguments& arguments, const std::vector<std::string>& inputs);

  /// A series cannot go to standard output.
  void require_files() const;

  /// Writes the files, all or none, and prints the counts and any verdicts.
  [[nodiscard]] Exit deliver(const Model& model, const std::optional<Report>& report = {}) const;
  /// The same for a file's patches, with a report for each or none. A format that holds only one
  /// gets NAME-01.json, NAME-02.json and so on for NAME.json.
  [[nodiscard]] Exit deliver(std::span<const Model> patches, std::span<const Report> reports) const;

  void require_volume_formats() const;
  [[nodiscard]] Exit deliver(const volumes::Space& space,
                             const std::optional<volumes::Report>& report) const;

  void draw(const Picture& picture) const;
  /// Writes NAME-01.svg, NAME-02.svg and so on for NAME.svg, all or none, and lists them.
  void draw_series(const std::vector<Picture>& series) const;

  /// Standard output, unless a file goes there.
  [[nodiscard]] std::ostream& text_stream() const;

  [[nodiscard]] bool wants_mesh() const { return standard_output_ || !files_.empty(); }
  /// Only prints.
  [[nodiscard]] Exit summarise(const Counts& counts, const std::optional<Report>& report) const;

  [[nodiscard]] Exit summarise(const volumes::Counts& counts,
                               const std::optional<volumes::Report>& report) const;

 private:
  struct Target {
    std::string file;
    OutputFormat format;
  };

  /// `write` gets a stream and its format, and returns its warnings.
  template <class Write>
  void write_everywhere(const Write& write) const;

  /// For the one at `position` of `count`.
  [[nodiscard]] std::filesystem::path numbered(const Target& target, std::size_t position,
                                               std::size_t count) const;
  [[nodiscard]] Exit summarise(std::span<const Model> patches,
                               std::span<const Report> reports) const;

  template <class AnyCounts, class AnyReport>
  Exit print_summary(const AnyCounts& counts, const std::optional<AnyReport>& report) const;

  std::vector<std::string> inputs_;
  std::vector<Target> files_;
  std::optional<OutputFormat> standard_output_;
  bool as_json_;
};

/// Throws InputError if `file` cannot be written, or is one of the inputs.
void require_target(const std::string& file, const std::vector<std::string>& inputs);

/// --format, which says what "-o -" writes.
Option format_option(const std::string& by_default);
OutputFormat format_from(const Arguments& arguments, OutputFormat by_default);

}  // namespace eglr::cli
