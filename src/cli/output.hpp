#pragma once

#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/figure_options.hpp"
#include "eglr/files.hpp"
#include "eglr/reports.hpp"

namespace eglr::cli {

using AnyReport = std::variant<Report, volumes::Report>;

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
  [[nodiscard]] Exit deliver(const AnyModel& model,
                             const std::optional<AnyReport>& report = {}) const;
  /// The same for a file's patches, with a report for each or none. A format that holds only one
  /// gets NAME-01.json, NAME-02.json and so on for NAME.json.
  [[nodiscard]] Exit deliver(std::span<const AnyModel> patches,
                             std::span<const AnyReport> reports) const;

  /// What --slice asks for. Warns if there is no volume to slice.
  [[nodiscard]] const std::optional<volumes::Slice>& slice_for(std::size_t axes) const;

  /// Only writes, with a picture of the caller's own.
  void save(const Model& model, const std::function<Picture()>& picture) const;
  void draw(Picture picture) const;
  /// The same with the model's map and the user's values, if those are asked for.
  template <std::size_t Axes>
  void draw(Picture picture, const BasicModel<Axes>& model) const {
    write_picture_everywhere(as_viewed(std::move(picture), model, figure_.view_of(model)));
  }
  /// Figures will show these too.
  void show(const Marks& marks) { figure_.show(marks); }
  /// Writes NAME-01.svg, NAME-02.svg and so on for NAME.svg, all or none, and lists them.
  void draw_series(std::vector<Picture> series) const;

  /// Standard output, unless a file goes there.
  [[nodiscard]] std::ostream& text_stream() const;

  [[nodiscard]] bool wants_mesh() const { return standard_output_ || !files_.empty(); }
  /// Only prints.
  template <std::size_t Axes>
  [[nodiscard]] Exit summarise(const BasicCounts<Axes>& counts,
                               const BasicReport<Axes>* report = nullptr) const;

 private:
  struct Target {
    std::string file;
    OutputFormat format;
  };

  /// `write` gets a stream and its format, and returns its warnings.
  void write_everywhere(const std::function<Warnings(std::ostream&, OutputFormat)>& write) const;

  void write_picture_everywhere(const Picture& picture) const;

  /// For the one at `position` of `count`.
  [[nodiscard]] std::filesystem::path numbered(const Target& target, std::size_t position,
                                               std::size_t count) const;
  [[nodiscard]] Exit summarise(std::span<const AnyModel> patches,
                               std::span<const AnyReport> reports) const;

  /// `report` may be null.
  Warnings write(std::ostream& out, OutputFormat format, const AnyModel& model,
                 const AnyReport* report) const;
  Warnings write_all(std::ostream& out, OutputFormat format,
                     std::span<const AnyModel> patches) const;

  std::vector<std::string> inputs_;
  std::vector<Target> files_;
  std::optional<OutputFormat> standard_output_;
  View view_;
  FigureOptions figure_;
  bool as_json_;
  bool as_tensor_;
};

/// Throws InputError if `file` cannot be written, or is one of the inputs.
void require_target(const std::string& file, const std::vector<std::string>& inputs);

Option slice_option();
Option mapped_option();

Option mesh_output_option();
/// --format, which says what "-o -" writes, for a command that writes meshes.
Option format_option();
Option tensor_option();
OutputFormat format_from(const Arguments& arguments, OutputFormat by_default);

}  // namespace eglr::cli
