#include "cli/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "cli/model.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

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

void Output::require_pictures() const {
  const auto require = [](const std::string& name, OutputFormat format) {
    if (!is_picture(format))
      throw InputError(name + ": expected a picture, such as .svg, .tikz or .tex");
  };
  for (const auto& [file, format] : files_) require(printable(file), format);
  if (standard_output_) require("--format", *standard_output_);
}

void Output::require_files() const {
  if (standard_output_) throw InputError("-o -: a series of pictures needs a file name to number");
}

template <class Write>
void Output::write_everywhere(const Write& write) const {
  const auto write_to = [&](std::ostream& out, OutputFormat format, const std::string& name) {
    print_warnings(name, at_place(name, [&] { return write(out, format); }));
  };
  OutputFiles drafts;
  for (const Target& target : files_) {
    drafts.add(target.file,
               [&](std::ostream& out) { write_to(out, target.format, printable(target.file)); });
  }
  drafts.commit();
  if (standard_output_) write_to(std::cout, *standard_output_, "standard output");
}

Exit Output::deliver(const Space& space, const std::optional<Report>& report,
                     const std::optional<ControlPoints>& control, const Manner& manner) const {
  const Report shown = report.value_or(Report());
  write_everywhere([&](std::ostream& out, OutputFormat format) {
    if (format != OutputFormat::json) return write_space(out, format, space, shown, control);
    write_mesh_json(out, space, control, manner);
    return Warnings();
  });
  return summarise(counts_of(space), report);
}

void Output::draw(const Picture& picture) const {
  write_everywhere([&](std::ostream& out, OutputFormat format) {
    write_picture(out, format, picture);
    return Warnings();
  });
}

void Output::draw_series(const std::vector<Picture>& series) const {
  const std::size_t digits = std::max<std::size_t>(2, std::to_string(series.size()).size());
  OutputFiles drafts;
  std::string listing;
  for (const Target& target : files_) {
    for (std::size_t i = 0; i < series.size(); ++i) {
      std::filesystem::path path = target.file;
      path.replace_filename(fmt::format("{}-{:0{}}{}", path.stem().string(), i + 1, digits,
                                        path.extension().string()));
      require_target(path.string(), inputs_);
      drafts.add(path, [&](std::ostream& out) { write_picture(out, target.format, series[i]); });
      listing += fmt::format("{}: {}\n", printable(path.string()), series[i].title);
    }
  }
  drafts.commit();
  std::cout << listing;
}

std::ostream& Output::text_stream() const { return standard_output_ ? std::cerr : std::cout; }

Exit Output::summarise(const Counts& counts, const std::optional<Report>& report) const {
  if (as_json_) {
    std::cout << '{' << json_members(counts) << (report ? ", " + json_members(*report) : "")
              << "}\n";
  } else {
    text_stream() << to_string(counts) << '\n' << (report ? report_text(*report) : "");
  }
  return !report || report->all_hold() ? Exit::all_holds : Exit::claim_fails;
}

void require_target(const std::string& file, const std::vector<std::string>& inputs) {
  require_writable(file);
  for (const std::string& input : inputs) {
    std::error_code absent;
    if (std::filesystem::equivalent(input, file, absent)) {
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
