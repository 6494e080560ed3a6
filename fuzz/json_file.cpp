// Any bytes as a sequence or a mesh: a refusal, or a document that reads back and can be used.

#include <sstream>

#include "eglr/eglr.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "expect.hpp"

namespace {

using eglr::fuzz::expect;
using eglr::fuzz::unless_refused;

constexpr eglr::Limits limits{.max_boxes = 150, .max_level = 12};

template <std::size_t Axes>
eglr::BasicDocument<Axes> read_back(std::stringstream& text) {
  return std::get<eglr::BasicContents<Axes>>(eglr::parse_any_contents(text)).document;
}

template <std::size_t Axes>
void use(const eglr::BasicSequence<Axes>& sequence) {
  std::stringstream out;
  eglr::write_sequence_json(out, sequence);
  expect(std::get<eglr::BasicSequence<Axes>>(read_back<Axes>(out)) == sequence,
         "a sequence reads back");
  unless_refused([&] { return refine(sequence.first(8), limits); });
}

template <std::size_t Axes>
void use(const eglr::SpaceOf<Axes>& space) {
  using Space = eglr::SpaceOf<Axes>;
  std::stringstream out;
  eglr::write_mesh_json(out, space);
  expect(std::get<Space>(read_back<Axes>(out)) == space, "a mesh reads back");
  const auto report = check(space);
  expect(report.verdicts.at(eglr::Claim::basis).holds() == (space == Space(space.mesh())),
         "both knot insertions agree");
  std::ostringstream picture;
  write_svg(picture, eglr::picture_of(space, report));
}

template <std::size_t Axes>
void use(const eglr::BasicContents<Axes>& contents) {
  std::visit([](const auto& content) { use<Axes>(content); }, contents.document);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::istringstream in({data, data + size});
  const auto contents = unless_refused([&] { return parse_any_contents(in, limits); });
  if (contents) std::visit([](const auto& each) { use(each); }, *contents);
  return 0;
}
