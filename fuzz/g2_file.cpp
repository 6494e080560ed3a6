// Any bytes as a .g2 file: a refusal, or a space that survives every format.

#include "eglr/formats/g2_file.hpp"

#include "round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return eglr::fuzz::read_and_write_again(data, size, eglr::read_g2_patches);
}
