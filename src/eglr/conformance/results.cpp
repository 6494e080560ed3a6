#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "eglr/conformance.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "eglr/pictures.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::conformance {

namespace {

std::string result_json(const Result& result) {
  JsonObject object;
  object.add("id", result.id);
  if (!result.failure) return object.add("status", result.is_skipped ? "skipped" : "passed").text();
  const Failure& failure = *result.failure;
  object.add("status", "failed").add("cause", name_of(failure.cause));
  object.add("message", failure.message);
  if (failure.step) object.add("step", *failure.step);
  if (failure.box) object.add("box", *failure.box);
  if (failure.cuboid) object.add("box", *failure.cuboid);
  return object.add_json("details", json_list(failure.details, json_string))
      .add_json("mistakes", json_names(failure.mistakes))
      .add_json("files", json_list(result.files, json_string))
      .text();
}

}  // namespace

Tally tally_of(const std::vector<Result>& results) {
  Tally tally;
  for (const Result& result : results) {
    if (result.is_skipped) {
      ++tally.skipped;
    } else {
      ++(result.failure ? tally.failed : tally.passed);
    }
  }
  return tally;
}

std::string to_string(const Tally& tally) {
  const std::size_t all = tally.passed + tally.failed + tally.skipped;
  return fmt::format("{} {}: {} passed, {} failed, {} skipped", all, all == 1 ? "case" : "cases",
                     tally.passed, tally.failed, tally.skipped);
}

void save_evidence(Result& result, const std::filesystem::path& folder) {
  const Failure& failure = result.failure.value();
  make_folder(folder);
  const auto save = [&](const std::string& ending, const Writer& write) {
    const std::filesystem::path file = folder / (result.id + ending);
    write_file(file, write);
    result.files.push_back(file.string());
  };
  if (failure.picture) save(".svg", [&](std::ostream& out) { write_svg(out, *failure.picture); });
  save(".input.json", [&](std::ostream& out) { out << failure.input; });
}

std::vector<std::string> diagnosis_of(const Failure& failure) {
  std::vector<std::string> lines = failure.details;
  for (const Flag mistake : failure.mistakes) {
    lines.push_back(fmt::format("yours is what comes out if {}", meaning_of(mistake)));
  }
  return lines;
}

std::vector<std::string> explanation_of(const Result& result) {
  std::vector<std::string> lines = diagnosis_of(result.failure.value());
  lines.insert(lines.begin(), "case: " + printable(result.comment));
  for (const std::string& file : result.files) {
    lines.push_back((file.ends_with(".svg") ? "picture: " : "input: ") + printable(file));
  }
  return lines;
}

std::string likeliest_mistake(const std::vector<Result>& results) {
  std::map<Flag, std::size_t> explained;
  for (const Result& result : results) {
    if (!result.failure) continue;
    for (const Flag mistake : result.failure->mistakes) ++explained[mistake];
  }
  if (explained.empty()) return {};
  const auto& [mistake, count] =
      *std::ranges::max_element(explained, {}, [](const auto& entry) { return entry.second; });
  return fmt::format("{} of {} failures would come about if {} ({})", count,
                     tally_of(results).failed, meaning_of(mistake), name_of(mistake));
}

void write_results_json(std::ostream& out, const std::vector<Result>& results) {
  const Tally tally = tally_of(results);
  out << JsonObject()
             .add("cases", results.size())
             .add("passed", tally.passed)
             .add("failed", tally.failed)
             .add("skipped", tally.skipped)
             .opening();
  write_json_records(out, "results", results, result_json);
  out << "}\n";
}

}  // namespace eglr::conformance
