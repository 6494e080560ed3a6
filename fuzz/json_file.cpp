// Any bytes as a sequence or a mesh: a refusal, or a document that reads back and can be used.

#include <sstream>

#include "eglr/eglr.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "expect.hpp"

namespace {

using eglr::fuzz::expect;
using eglr::fuzz::unless_refused;

constexpr eglr::Limits limits{.max_boxes = 150, .max_level = 12};

void use(const eglr::Sequence& sequence) {
  std::ostringstream out;
  write_sequence_json(out, sequence);
  expect(std::get<eglr::Sequence>(eglr::parse_document(out.str())) == sequence,
         "a sequence reads back");
  unless_refused([&] { return refine(sequence.first(8), limits); });
}

void use(const eglr::Space& space) {
  std::ostringstream out;
  write_mesh_json(out, space);
  expect(std::get<eglr::Space>(eglr::parse_document(out.str())) == space, "a mesh reads back");
  const eglr::Report report = check(space);
  expect(report.verdicts.at(eglr::Claim::basis).holds() == (space == eglr::Space(space.mesh())),
         "both knot insertions agree");
  write_svg(out, picture_of(space, report));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto document = unless_refused([&] { return parse_document({data, data + size}, limits); });
  if (document) std::visit([](const auto& content) { use(content); }, *document);
  return 0;
}
