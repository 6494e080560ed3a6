#pragma once

#include <cstddef>
#include <string>

namespace eglr::fuzz {

/// What a run has done. A rate means little without the size of the meshes.
struct Tally {
  std::size_t inputs = 0;
  /// The distinct spaces that were judged. The rest are sums over those.
  std::size_t meshes = 0;
  std::size_t boxes = 0;
  std::size_t levels = 0;
  std::size_t volumes = 0;
  std::size_t general_starts = 0;

  [[nodiscard]] std::string summary() const;
};

/// That of this process, which prints it when it ends.
Tally& tally();

}  // namespace eglr::fuzz
