#include <algorithm>
#include <cctype>
#include <utility>

#include "eglr/conformance.hpp"
#include "eglr/conformance/vector_file.hpp"

namespace eglr::conformance {

namespace {

// A vector records every step, and a step that marks nothing meets no other limit.
constexpr std::size_t most_steps = 10'000;

std::string id_for(const std::filesystem::path& file) {
  std::string id;
  for (const char character : file.stem().string()) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte < 0x80 && std::isalnum(byte) != 0) {
      id += static_cast<char>(std::tolower(byte));
    } else if (!id.empty() && id.back() != '-') {
      id += '-';
    }
  }
  id.resize(std::min<std::size_t>(id.size(), 90));
  if (id.ends_with('-')) id.pop_back();
  // suite.json is the index.
  return id.empty() || id == "suite" ? "case" : id;
}

void add_json_files(const std::filesystem::path& folder,
                    std::vector<std::filesystem::path>& files) {
  std::set<std::filesystem::path> found;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    const std::filesystem::path& file = entry.path();
    if (file.extension() == ".json" && file.filename() != "report.json") found.insert(file);
  }
  files.insert(files.end(), found.begin(), found.end());
}

template <std::size_t Axes>
void add_case(std::vector<BasicCase<Axes>>& cases, const std::filesystem::path& file,
              BasicContents<Axes> contents) {
  if (!contents.contradictions.empty()) throw InputError(contents.contradictions.front());
  if (const auto* sequence = std::get_if<0>(&contents.document)) {
    if (sequence->settings.strategy != Strategy::eg)
      throw InputError("a case must be of the strategy eg");
    if (sequence->length() > most_steps) {
      throw LimitError("a case has at most " + std::to_string(most_steps) + " steps");
    }
    refine(*sequence, vector_limits);
  }
  cases.push_back({id_for(file),
                   "From " + printable(file.filename().string()) + '.',
                   {},
                   std::move(contents.document)});
}

}  // namespace

OwnCases read_cases(const std::vector<std::filesystem::path>& places) {
  OwnCases cases;
  for (const std::filesystem::path& place : places) {
    std::error_code reported_on_reading;
    const std::size_t before = cases.files.size();
    if (!is_directory(place, reported_on_reading)) cases.files.push_back(place);
    add_json_files(place, cases.files);
    add_json_files(place / "passed", cases.files);
    if (cases.files.size() == before) {
      throw InputError(printable(place.string()) + ": this folder has no sequences");
    }
  }
  std::set<std::string> ids;
  for (const std::filesystem::path& file : cases.files) {
    AnyContents contents = read_any_contents(file, vector_limits);
    at_place(printable(file.string()), [&] {
      if (auto* plane = std::get_if<0>(&contents))
        add_case(cases.in_plane, file, std::move(*plane));
      if (auto* volume = std::get_if<1>(&contents))
        add_case(cases.in_volume, file, std::move(*volume));
      if (!cases.in_plane.empty() && !cases.in_volume.empty()) {
        throw InputError("a suite is of the plane or of volumes, not of both");
      }
      if (!ids.insert(id_for(file)).second) {
        throw InputError("another file gives the id " + quote(id_for(file)) + " too");
      }
    });
  }
  return cases;
}

}  // namespace eglr::conformance
