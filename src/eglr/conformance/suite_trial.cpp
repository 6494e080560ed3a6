#include <unistd.h>

#include <cstdlib>
#include <string>

#include "eglr/basics.hpp"
#include "eglr/conformance.hpp"

namespace eglr::conformance {

namespace {

std::string new_scratch_folder() {
  std::string name = std::filesystem::temp_directory_path() / "eglr-conform-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw InputError(printable(name) + ": cannot make this folder for pictures; name another");
  }
  return name;
}

}  // namespace

std::vector<Result> try_suite(const std::vector<Vector>& suite, SuiteOptions options,
                              const Attempt& attempt,
                              const std::function<void(const Result&)>& on_failure) {
  bool has_stopped = false;
  std::vector<Result> results;
  for (const Vector& vector : suite) {
    results.push_back({vector.id, vector.comment, has_stopped || has_any(vector, options.skipped)});
    Result& result = results.back();
    if (result.is_skipped) continue;
    result.failure = attempt(vector, results.size() - 1);
    if (!result.failure) continue;

    if (options.folder.empty()) options.folder = new_scratch_folder();
    save_evidence(result, options.folder);
    if (on_failure) on_failure(result);
    has_stopped = options.fails_fast;
  }
  return results;
}

}  // namespace eglr::conformance
