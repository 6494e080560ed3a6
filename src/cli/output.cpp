#include "cli/output.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <tuple>

#include "cli/model.hpp"
#include "cli/volume_values.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::cli {

namespace {

/// Whether standard input was redirected from that file.
bool is_standard_input(const std::string& file) {
  struct stat input = {};
  struct stat named = {};
  return fstat(STDIN_FILENO, &input) == 0 && S_ISREG(input.st_mode) &&
         stat(file.c_str(), &named) == 0 && input.st_dev == named.st_dev &&
         input.st_ino == named.st_ino;
}

/// Calls `use` with the model and its report, which may be null.
template <class Use>
auto with_report(const AnyModel& model, const AnyReport* report, const Use& use) {
  return std::visit(
      [&]<std::size_t Axes>(const BasicModel<Axes>& each) {
        return use(each, std::get_if<BasicReport<Axes>>(report));
      },
      model);
}

template <std::size_t Axes>
JsonObject summary_json(const BasicCounts<Axes>& counts, const BasicReport<Axes>* report) {
  JsonObject summary;
  summary.add_members(json_members(counts));
  if (report != nullptr) summary.add_members(json_members(*report));
  return summary;
}

std::string with_dot(const std::string& extension) {
  return extension.starts_with('.') ? extension : '.' + extension;
}

/// `write` returns its warnings.
void write_and_warn(const std::string& name, const std::function<Warnings()>& write) {
  print_warnings(name, at_place(name, write));
}

}  // namespace

Output::Output(const Arguments& arguments, const std::vector<std::string>& inputs,
               OutputFormat of_dash)
    : inputs_(inputs),
      view_{arguments.get("--slice", parse_slice), arguments.has("--mapped")},
      as_json_(arguments.has("--json")),
      as_tensor_(arguments.has("--tensor")) {
  for (const std::string& file : FigureOptions::inputs(arguments)) {
    for (const std::string& input : inputs_) require_one_standard_input(input, file);
    inputs_.push_back(file);
  }
  for (const std::string& file : arguments.all("-o")) {
    if (file == "-") {
      if (as_json_) throw InputError("--json and -o - both want standard output; drop one");
      standard_output_ = of_dash;
      continue;
    }
    files_.push_back({file, output_format_of(file)});
    require_target(file, inputs_);
  }
  if (arguments.has("--format") && !standard_output_) {
    throw InputError("--format is for -o -; a file's format follows its extension");
  }
  const auto writes = [&](const std::function<bool(OutputFormat)>& is_such) {
    return (standard_output_ && is_such(*standard_output_)) ||
           std::ranges::any_of(files_, is_such, &Target::format);
  };
  if (!writes([](OutputFormat format) { return format == OutputFormat::g2; }))
    warn_of_no_effect(arguments, {"--tensor"}, "without a .g2 file");
  const bool writes_grid = writes([](OutputFormat format) { return format == OutputFormat::vtu; });
  if (writes(is_picture)) {
    figure_ = FigureOptions(arguments, writes_grid);
    return;
  }
  warn_of_no_effect(arguments, {"--slice"}, "without a picture");
  warn_of_no_effect(arguments, FigureOptions::names(), "without a picture");
  if (!writes_grid) warn_of_no_effect(arguments, {"--mapped"}, "without a picture or a .vtu file");
}

Output Output::of_pictures(const Arguments& arguments, const std::vector<std::string>& inputs) {
  const auto require = [](const std::string& name, const std::string& extension) {
    const auto is_that = [&](OutputFormat format) {
      return is_picture(format) && name_of(format) == extension;
    };
    if (std::ranges::none_of(every<OutputFormat>(), is_that)) {
      throw InputError(name + ": expected a picture: .svg, .tikz or .tex");
    }
  };
  for (const std::string& file : arguments.all("-o")) {
    if (file != "-") require(printable(file), extension_of(file));
  }
  for (const std::string& name : arguments.all("--format")) {
    require("--format", with_dot(name));
  }
  return {arguments, inputs, format_from(arguments, OutputFormat::svg)};
}

void Output::require_files() const {
  if (standard_output_) throw InputError("-o -: a series of pictures needs a file name to number");
}

void Output::write_everywhere(
    const std::function<Warnings(std::ostream&, OutputFormat)>& write) const {
  const auto write_to = [&](std::ostream& out, OutputFormat format, const std::string& name) {
    write_and_warn(name, [&] { return write(out, format); });
  };
  OutputFiles drafts;
  for (const Target& target : files_) {
    drafts.add(target.file,
               [&](std::ostream& out) { write_to(out, target.format, printable(target.file)); });
  }
  drafts.commit();
  if (standard_output_) write_to(std::cout, *standard_output_, "standard output");
}

const std::optional<volumes::Slice>& Output::slice_for(std::size_t axes) const {
  if (view_.slice && axes == 2) std::cerr << "eglr: warning: --slice has no effect in the plane\n";
  return view_.slice;
}

Warnings Output::write(std::ostream& out, OutputFormat format, const AnyModel& model,
                       const AnyReport* report) const {
  return with_report(
      model, report,
      [&]<std::size_t Axes>(const BasicModel<Axes>& each, const BasicReport<Axes>* shown) {
        if (as_tensor_ && format == OutputFormat::g2) return write_tensor_g2(out, each);
        View view = is_picture(format) ? figure_.view_of(each) : view_;
        if (is_picture(format)) view.slice = slice_for(Axes);
        return write_model(out, format, each, shown != nullptr ? *shown : BasicReport<Axes>(),
                           view);
      });
}

Warnings Output::write_all(std::ostream& out, OutputFormat format,
                           std::span<const AnyModel> patches) const {
  if (!as_tensor_ || format != OutputFormat::g2) return write_patches(out, format, patches);
  Warnings warnings;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const std::string place = fmt::format("patch {}", i + 1);
    for (const auto& text :
         at_place(place, [&] { return write(out, format, patches[i], nullptr); }))
      warnings.push_back(fmt::format("{}: {}", place, text));
  }
  return warnings;
}

Exit Output::deliver(const AnyModel& model, const std::optional<AnyReport>& report) const {
  const AnyReport* shown = report ? &*report : nullptr;
  write_everywhere(
      [&](std::ostream& out, OutputFormat format) { return write(out, format, model, shown); });
  return with_report(model, shown, [&](const auto& each, const auto* verdicts) {
    return summarise(counts_of(each.space), verdicts);
  });
}

Exit Output::deliver(std::span<const AnyModel> patches, std::span<const AnyReport> reports) const {
  if (patches.size() == 1) {
    return deliver(patches.front(),
                   reports.empty() ? std::nullopt : std::optional(reports.front()));
  }
  if (standard_output_ && !holds_patches(*standard_output_)) {
    throw InputError(
        fmt::format("-o -: {} holds one patch, not {}; choose one with --patch N, or "
                    "give a file name to number",
                    name_of(*standard_output_), patches.size()));
  }
  OutputFiles drafts;
  std::string listing;
  const auto add = [&](const std::filesystem::path& path,
                       const std::function<Warnings(std::ostream&)>& fill) {
    drafts.add(path, [&](std::ostream& out) {
      write_and_warn(printable(path.string()), [&] { return fill(out); });
    });
  };
  for (const Target& target : files_) {
    if (holds_patches(target.format)) {
      add(target.file, [&](std::ostream& out) { return write_all(out, target.format, patches); });
      continue;
    }
    for (std::size_t i = 0; i < patches.size(); ++i) {
      add(numbered(target, i, patches.size()), [&](std::ostream& out) {
        return write(out, target.format, patches[i], reports.empty() ? nullptr : &reports[i]);
      });
    }
    listing += fmt::format(
        "one file a patch: {} to {}\n", printable(numbered(target, 0, patches.size()).string()),
        printable(numbered(target, patches.size() - 1, patches.size()).string()));
  }
  drafts.commit();
  if (standard_output_) {
    write_and_warn("standard output",
                   [&] { return write_all(std::cout, *standard_output_, patches); });
  }
  const Exit status = summarise(patches, reports);
  (as_json_ ? std::cerr : text_stream()) << listing;
  return status;
}

std::filesystem::path Output::numbered(const Target& target, std::size_t position,
                                       std::size_t count) const {
  const std::size_t digits = std::max<std::size_t>(2, std::to_string(count).size());
  std::filesystem::path path = target.file;
  path.replace_filename(fmt::format("{}-{:0{}}{}", path.stem().string(), position + 1, digits,
                                    path.extension().string()));
  require_target(path.string(), inputs_);
  return path;
}

void Output::save(const Model& model, const std::function<Picture()>& picture) const {
  write_everywhere([&](std::ostream& out, OutputFormat format) {
    if (!is_picture(format)) return write_model(out, format, model, {}, view_);
    write_picture(out, format, as_viewed(picture(), model, figure_.view_of(model)));
    return Warnings();
  });
}

void Output::draw(Picture picture) const {
  picture.look = figure_.look();
  write_picture_everywhere(picture);
}

void Output::write_picture_everywhere(const Picture& picture) const {
  write_everywhere([&](std::ostream& out, OutputFormat format) {
    write_picture(out, format, picture);
    return Warnings();
  });
}

void Output::draw_series(std::vector<Picture> series) const {
  for (Picture& picture : series) picture.look = figure_.look();
  OutputFiles drafts;
  std::string listing;
  for (const Target& target : files_) {
    for (std::size_t i = 0; i < series.size(); ++i) {
      const std::filesystem::path path = numbered(target, i, series.size());
      drafts.add(path, [&](std::ostream& out) { write_picture(out, target.format, series[i]); });
      listing += fmt::format("{}: {}\n", printable(path.string()), series[i].title);
    }
  }
  drafts.commit();
  std::cout << listing;
}

std::ostream& Output::text_stream() const { return standard_output_ ? std::cerr : std::cout; }

template <std::size_t Axes>
Exit Output::summarise(const BasicCounts<Axes>& counts, const BasicReport<Axes>* report) const {
  if (as_json_) {
    std::cout << summary_json(counts, report).text() << '\n';
  } else {
    text_stream() << to_string(counts) << '\n' << (report != nullptr ? report_text(*report) : "");
  }
  return report == nullptr || report->all_hold() ? Exit::all_holds : Exit::claim_fails;
}

template Exit Output::summarise(const Counts&, const Report*) const;
template Exit Output::summarise(const volumes::Counts&, const volumes::Report*) const;

Exit Output::summarise(std::span<const AnyModel> patches,
                       std::span<const AnyReport> reports) const {
  std::string records;
  std::size_t failing = 0;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    with_report(patches[i], reports.empty() ? nullptr : &reports[i],
                [&](const auto& patch, const auto* report) {
                  if (report != nullptr && !report->all_hold()) ++failing;
                  if (as_json_) {
                    records += (i == 0 ? "\n " : ",\n ") +
                               summary_json(counts_of(patch.space), report).text();
                    return;
                  }
                  text_stream() << "patch " << i + 1 << ": ";
                  std::ignore = summarise(counts_of(patch.space), report);
                });
  }
  if (as_json_) {
    std::cout << JsonObject().add_json("patches", '[' + records + "\n]").text() << '\n';
  } else if (!reports.empty()) {
    text_stream() << fmt::format("{} of {} patches failed\n",
                                 failing == 0 ? "none" : std::to_string(failing), patches.size());
  }
  return failing == 0 ? Exit::all_holds : Exit::claim_fails;
}

void require_target(const std::string& file, const std::vector<std::string>& inputs) {
  require_writable(file);
  for (const std::string& input : inputs) {
    std::error_code absent;
    if (input == "-" ? is_standard_input(file) : std::filesystem::equivalent(input, file, absent)) {
      throw InputError(printable(file) + ": writing it would overwrite the input");
    }
  }
}

Option slice_option() {
  return {
      "--slice", "AXIS=AT",
      "Draw this plane of a volume, such as z=1/2 (default: one through\nwhat there is to see)"};
}

Option mapped_option() {
  return {"--mapped", "", "Place a .vtu file or a picture where the map takes it"};
}

Option mesh_output_option() {
  return {"-o,--output", "FILE",
          "Write .json, .lr, .g2, .vtu, .svg, .tikz or .tex; - is standard output",
          Option::Times::any};
}

Option format_option() { return {"--format", "EXTENSION", "What -o - writes (default json)"}; }

Option tensor_option() {
  return {"--tensor", "", "Write a .g2 surface as a tensor spline (class 200), not as LR (293)"};
}

OutputFormat format_from(const Arguments& arguments, OutputFormat by_default) {
  const auto parse = [](const std::string& name) {
    return from_name<OutputFormat>(with_dot(name));
  };
  return arguments.get("--format", parse).value_or(by_default);
}

}  // namespace eglr::cli
