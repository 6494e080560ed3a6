// A walk, in the plane or in a volume: every verdict holds of its last mesh.

#include "eglr/check.hpp"
#include "walks/run.hpp"

namespace {

template <std::size_t Axes>
std::vector<eglr::fuzz::Failure> failed_verdicts(const eglr::fuzz::Stage<Axes>& stage) {
  const auto report = check(stage.space, eglr::all_claims, {}, eglr::one_thread);
  std::vector<eglr::fuzz::Failure> failures;
  for (const eglr::Claim claim : report.failures()) {
    failures.push_back({std::string(name_of(claim)), report.verdicts.at(claim).witness.summary});
  }
  return failures;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return run(eglr::fuzz::Input({data, size}),
             {.in_plane = failed_verdicts<2>, .in_volume = failed_verdicts<3>});
}
