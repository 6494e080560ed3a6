#include "cli/output.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include "cli/progress.hpp"
#include "eglr/io/files.hpp"

namespace eglr::cli {

Output::Output(const Arguments& arguments, const std::vector<std::string>& inputs,
               OutputFormat of_dash)
    : as_json_(arguments.has("--json")) {
  for (const std::string& file : arguments.all("-o")) {
    if (file == "-") {
      if (as_json_) throw InputError("--json and -o - both want standard output; drop one");
      standard_output_ = of_dash;
      continue;
    }
    files_.push_back({file, output_format_of(file)});
    require_writable(file);
    for (const std::string& input : inputs) {
      std::error_code absent;
      if (std::filesystem::equivalent(input, file, absent)) {
        throw InputError(printable(file) + ": writing it would overwrite the input");
      }
    }
  }
}

void Output::require_pictures() const {
  for (const auto& [file, format] : files_) {
    if (!is_picture(format))
      throw InputError(printable(file) + ": expected a picture, such as .svg");
  }
}

Exit Output::deliver(const Space& space, const std::optional<Report>& report) const {
  const Report shown = report.value_or(Report());
  OutputFiles drafts;
  for (const Target& target : files_) {
    drafts.add(target.file,
               [&](std::ostream& out) { write_space(out, target.format, space, shown); });
  }
  drafts.commit();
  if (standard_output_) write_space(std::cout, *standard_output_, space, shown);
  return summarise(counts_of(space), report);
}

Exit Output::summarise(const Counts& counts, const std::optional<Report>& report) const {
  if (as_json_) {
    std::cout << '{' << json_members(counts) << (report ? ", " + json_members(*report) : "")
              << "}\n";
  } else {
    std::ostream& out = standard_output_ ? std::cerr : std::cout;
    out << to_string(counts) << '\n' << (report ? report_text(*report) : "");
  }
  return !report || report->all_hold() ? Exit::all_holds : Exit::claim_fails;
}

Report check_with_progress(const Space& space, std::span<const Claim> claims) {
  Progress progress;
  return check(space, claims,
               [&](Claim claim) { progress.show(fmt::format("checking {}", name_of(claim))); });
}

}  // namespace eglr::cli
