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

template <std::size_t Axes>
std::vector<Result> try_suite(const std::vector<BasicVector<Axes>>& suite, SuiteOptions options,
                              const std::type_identity_t<BasicAttempt<Axes>>& attempt,
                              const std::function<void(const Result&)>& on_failure) {
  bool has_stopped = false;
  std::vector<Result> results;
  for (const BasicVector<Axes>& vector : suite) {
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

template std::vector<Result> try_suite(const std::vector<BasicVector<2>>&, SuiteOptions,
                                       const BasicAttempt<2>&,
                                       const std::function<void(const Result&)>&);
template std::vector<Result> try_suite(const std::vector<BasicVector<3>>&, SuiteOptions,
                                       const BasicAttempt<3>&,
                                       const std::function<void(const Result&)>&);

}  // namespace eglr::conformance
