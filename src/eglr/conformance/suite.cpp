#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "eglr/conformance.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "eglr/text/files.hpp"

namespace eglr::conformance {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view index_name = "suite.json";

[[noreturn]] void refuse_folder(const fs::path& folder, const std::error_code& error) {
  throw InputError(
      fmt::format("{}: cannot write there: {}", printable(folder.string()), error.message()));
}

}  // namespace

std::vector<Vector> make_suite(const IdFilter& wanted) {
  std::vector<Vector> suite;
  for (const auto cases : {sequence_cases, mesh_cases}) {
    for (const Case& question : cases()) {
      if (!wanted || wanted(question.id)) suite.push_back(solve(question));
    }
  }
  return suite;
}

void write_suite(const fs::path& folder, const std::vector<Vector>& suite) {
  make_folder(folder);
  OutputFiles files;
  for (const Vector& vector : suite) {
    files.add(folder / (vector.id + ".json"),
              [&](std::ostream& out) { write_vector(out, vector); });
  }
  files.add(folder / index_name, [&](std::ostream& out) { write_index(out, suite); });
  files.commit();
}

std::vector<Vector> read_suite(const fs::path& folder, const IdFilter& wanted) {
  const fs::path index = folder / index_name;
  const auto ids =
      at_place(printable(index.string()), [&] { return parse_index(read_bytes(index)); });
  std::vector<Vector> suite;
  for (const std::string& id : ids) {
    if (wanted && !wanted(id)) continue;
    const fs::path file = folder / (id + ".json");
    at_place(printable(file.string()), [&] {
      suite.push_back(parse_vector(read_bytes(file)));
      if (suite.back().id != id) {
        throw InputError("the id " + quote(suite.back().id) + " is not the file's name");
      }
    });
  }
  return suite;
}

void require_writable_folder(const fs::path& folder) {
  if (folder.empty()) throw InputError("a folder's name cannot be empty");
  std::error_code error;
  fs::path present = fs::absolute(folder, error);
  while (!fs::exists(fs::symlink_status(present, error)) && present.has_relative_path()) {
    present = present.parent_path();
  }
  if (access((present / ".").c_str(), W_OK) != 0) {
    refuse_folder(folder, {errno, std::generic_category()});
  }
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) refuse_folder(folder, error);
}

}  // namespace eglr::conformance
