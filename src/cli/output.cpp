#include "cli/output.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "cli/model.hpp"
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

// A volume's report is a type of eglr, so its overloads in eglr::volumes must be named.
using eglr::json_members;
using eglr::report_text;
using volumes::json_members;
using volumes::report_text;

template <class AnyCounts, class AnyReport>
JsonObject summary_json(const AnyCounts& counts, const AnyReport* report) {
  JsonObject summary;
  summary.add_members(json_members(counts));
  if (report != nullptr) summary.add_members(json_members(*report));
  return summary;
}

/// `write` returns its warnings.
template <class Write>
void write_and_warn(const std::string& name, const Write& write) {
  print_warnings(name, at_place(name, write));
}

}  // namespace

Output::Output(const Arguments& arguments, const std::vector<std::string>& inputs,
               OutputFormat of_dash)
    : inputs_(inputs), as_json_(arguments.has("--json")) {
  for (const std::string& file : arguments.all("-o")) {
    if (file == "-") {
      if (as_json_) throw InputError("--json and -o - both want standard output; drop one");
      standard_output_ = of_dash;
      continue;
    }
    files_.push_back({file, output_format_of(file)});
    require_target(file, inputs);
  }
  if (arguments.has("--format") && !standard_output_) {
    throw InputError("--format is for -o -; a file's format follows its extension");
  }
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
    require("--format", name.starts_with('.') ? name : '.' + name);
  }
  return {arguments, inputs, format_from(arguments, OutputFormat::svg)};
}

void Output::require_files() const {
  if (standard_output_) throw InputError("-o -: a series of pictures needs a file name to number");
}

template <class Write>
void Output::write_everywhere(const Write& write) const {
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

Exit Output::deliver(const Model& model, const std::optional<Report>& report) const {
  const Report shown = report.value_or(Report());
  write_everywhere([&](std::ostream& out, OutputFormat format) {
    return write_model(out, format, model, shown);
  });
  return summarise(counts_of(model.space), report);
}

Exit Output::deliver(std::span<const Model> patches, std::span<const Report> reports) const {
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
  const auto add = [&](const std::filesystem::path& path, const auto& write) {
    drafts.add(path, [&](std::ostream& out) {
      write_and_warn(printable(path.string()), [&] { return write(out); });
    });
  };
  for (const Target& target : files_) {
    if (holds_patches(target.format)) {
      add(target.file,
          [&](std::ostream& out) { return write_patches(out, target.format, patches); });
      continue;
    }
    for (std::size_t i = 0; i < patches.size(); ++i) {
      add(numbered(target, i, patches.size()), [&](std::ostream& out) {
        return write_model(out, target.format, patches[i], reports.empty() ? Report() : reports[i]);
      });
    }
    listing += fmt::format(
        "one file a patch: {} to {}\n", printable(numbered(target, 0, patches.size()).string()),
        printable(numbered(target, patches.size() - 1, patches.size()).string()));
  }
  drafts.commit();
  if (standard_output_) {
    write_and_warn("standard output",
                   [&] { return write_patches(std::cout, *standard_output_, patches); });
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

void Output::require_volume_formats() const {
  for (const Target& target : files_) {
    at_place(printable(target.file), [&] { volumes::require_writable_as(target.format); });
  }
  if (standard_output_)
    at_place("--format", [&] { volumes::require_writable_as(*standard_output_); });
}

Exit Output::deliver(const volumes::Space& space,
                     const std::optional<volumes::Report>& report) const {
  write_everywhere([&](std::ostream& out, OutputFormat format) {
    return volumes::write_space(out, format, space);
  });
  return summarise(volumes::counts_of(space), report);
}

void Output::draw(const Picture& picture) const {
  write_everywhere([&](std::ostream& out, OutputFormat format) {
    write_picture(out, format, picture);
    return Warnings();
  });
}

void Output::draw_series(const std::vector<Picture>& series) const {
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

template <class AnyCounts, class AnyReport>
Exit Output::print_summary(const AnyCounts& counts, const std::optional<AnyReport>& report) const {
  if (as_json_) {
    std::cout << summary_json(counts, report ? &*report : nullptr).text() << '\n';
  } else {
    text_stream() << to_string(counts) << '\n' << (report ? report_text(*report) : "");
  }
  return !report || report->all_hold() ? Exit::all_holds : Exit::claim_fails;
}

Exit Output::summarise(const Counts& counts, const std::optional<Report>& report) const {
  return print_summary(counts, report);
}

Exit Output::summarise(const volumes::Counts& counts,
                       const std::optional<volumes::Report>& report) const {
  return print_summary(counts, report);
}

Exit Output::summarise(std::span<const Model> patches, std::span<const Report> reports) const {
  std::string records;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const Counts counts = counts_of(patches[i].space);
    const Report* report = reports.empty() ? nullptr : &reports[i];
    if (as_json_) {
      records += (i == 0 ? "\n " : ",\n ") + summary_json(counts, report).text();
    } else {
      text_stream() << "patch " << i + 1 << ": " << to_string(counts) << '\n'
                    << (report != nullptr ? report_text(*report) : "");
    }
  }
  const auto failing = std::ranges::count(reports, false, &Report::all_hold);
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

Option format_option(const std::string& by_default) {
  return {"--format", "EXTENSION", "What -o - writes (default " + by_default + ')'};
}

OutputFormat format_from(const Arguments& arguments, OutputFormat by_default) {
  const auto parse = [](const std::string& name) {
    return from_name<OutputFormat>(name.starts_with('.') ? name : '.' + name);
  };
  return arguments.get("--format", parse).value_or(by_default);
}

}  // namespace eglr::cli
