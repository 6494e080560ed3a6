// A walk, in the plane or in a volume, with tight limits and bad marks: the two engines give the
// same refusals, and the same space at the end.

#include "eglr/trials.hpp"
#include "walks/run.hpp"

namespace {

template <std::size_t Axes>
std::vector<eglr::fuzz::Failure> differences(const eglr::fuzz::Stage<Axes>& stage) {
  const auto& reference = stage.progress.engines.front();
  const auto& fast = stage.progress.engines.back();
  if (fast.box_count() == reference.box_count() &&
      fast.function_count() == reference.function_count() && fast.space() == stage.space) {
    return {};
  }
  return {{std::string(eglr::engine_failure), "they give different spaces"}};
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return run(eglr::fuzz::Input({data, size}),
             {.is_lockstep = true, .in_plane = differences<2>, .in_volume = differences<3>});
}
