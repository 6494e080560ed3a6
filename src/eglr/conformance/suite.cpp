#include <algorithm>
#include <iterator>

#include "eglr/conformance.hpp"
#include "eglr/conformance/vector_file.hpp"
#include "eglr/text/files.hpp"

namespace eglr::conformance {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view index_name = "suite.json";

template <std::size_t Axes>
void add_vector(OutputFiles& files, const fs::path& folder, const BasicVector<Axes>& vector) {
  files.add(folder / (vector.id + ".json"), [&](std::ostream& out) { write_vector(out, vector); });
}

template <std::size_t Axes>
void commit_with_index(OutputFiles& files, const fs::path& folder,
                       const std::vector<BasicVector<Axes>>& suite) {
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

template <std::size_t Axes>
void write_suite(const fs::path& folder, const std::vector<BasicVector<Axes>>& suite) {
  make_folder(folder);
  OutputFiles files;
  for (const BasicVector<Axes>& vector : suite) add_vector(files, folder, vector);
  commit_with_index(files, folder, suite);
}

template <std::size_t Axes>
void solve_and_write_suite(const fs::path& folder, const std::vector<BasicCase<Axes>>& cases) {
  make_folder(folder);
  OutputFiles files;
  std::vector<BasicVector<Axes>> suite;
  for (const auto& question : cases) add_vector(files, folder, suite.emplace_back(solve(question)));
  commit_with_index(files, folder, suite);
}

template <std::size_t Axes>
std::vector<BasicVector<Axes>> read_suite(const fs::path& folder, const IdFilter& wanted) {
  const fs::path index = folder / index_name;
  const auto ids =
      at_place(printable(index.string()), [&] { return parse_index(read_bytes(index)); });
  std::vector<BasicVector<Axes>> suite;
  for (const std::string& id : ids) {
    if (wanted && !wanted(id)) continue;
    const fs::path file = folder / (id + ".json");
    at_place(printable(file.string()), [&] {
      suite.push_back(parse_vector<Axes>(read_bytes(file)));
      if (suite.back().id != id) {
        throw InputError("the id " + quote(suite.back().id) + " is not the file's name");
      }
    });
  }
  return suite;
}

template void write_suite(const fs::path&, const std::vector<BasicVector<2>>&);
template void write_suite(const fs::path&, const std::vector<BasicVector<3>>&);
template void solve_and_write_suite(const fs::path&, const std::vector<BasicCase<2>>&);
template void solve_and_write_suite(const fs::path&, const std::vector<BasicCase<3>>&);
template std::vector<BasicVector<2>> read_suite<2>(const fs::path&, const IdFilter&);
template std::vector<BasicVector<3>> read_suite<3>(const fs::path&, const IdFilter&);

}  // namespace eglr::conformance
