#include <algorithm>
#include <iterator>

#include "eglr/conformance.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "eglr/text/files.hpp"

namespace eglr::conformance {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view index_name = "suite.json";

void add_vector(OutputFiles& files, const fs::path& folder, const Vector& vector) {
  files.add(folder / (vector.id + ".json"), [&](std::ostream& out) { write_vector(out, vector); });
}

void commit_with_index(OutputFiles& files, const fs::path& folder,
                       const std::vector<Vector>& suite) {
  files.add(folder / index_name, [&](std::ostream& out) { write_index(out, suite); });
  files.commit();
}

}  // namespace

std::vector<Case> suite_cases(int version) {
  std::vector<Case> cases = sequence_cases();
  std::ranges::move(mesh_cases(), std::back_inserter(cases));
  if (version >= 2) std::ranges::move(version_2_cases(), std::back_inserter(cases));
  return cases;
}

std::vector<Vector> make_suite(const IdFilter& wanted, int version) {
  std::vector<Vector> suite;
  for (const Case& question : suite_cases(version)) {
    if (!wanted || wanted(question.id)) suite.push_back(solve(question));
  }
  return suite;
}

void write_suite(const fs::path& folder, const std::vector<Vector>& suite) {
  make_folder(folder);
  OutputFiles files;
  for (const Vector& vector : suite) add_vector(files, folder, vector);
  commit_with_index(files, folder, suite);
}

void solve_and_write_suite(const fs::path& folder, const std::vector<Case>& cases) {
  make_folder(folder);
  OutputFiles files;
  std::vector<Vector> suite;
  for (const Case& question : cases) add_vector(files, folder, suite.emplace_back(solve(question)));
  commit_with_index(files, folder, suite);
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

}  // namespace eglr::conformance
