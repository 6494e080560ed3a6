// A file of marks: a refusal, or marks that read back when they are written plainly.

#include "eglr/marks_file.hpp"

#include <sstream>

#include "expect.hpp"

namespace {

eglr::ListedMarks listed_in(const std::string& bytes) {
  std::istringstream in(bytes);
  return eglr::read_marks(in);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using eglr::fuzz::expect;
  using eglr::fuzz::unless_refused;
  std::istringstream in_volume({data, data + size});
  if (const auto rows = unless_refused([&] { return eglr::read_marks<3>(in_volume); })) {
    expect(rows->point_lines.size() == rows->marks.points.size(),
           "each point in a volume has its line");
  }
  const auto listed = unless_refused([&] { return listed_in({data, data + size}); });
  if (!listed) return 0;

  std::string points = "y;x\n";
  for (const auto& [x, y] : listed->marks.points)
    points += y.to_string() + ';' + x.to_string() + '\n';
  expect(listed_in(points).marks.points == listed->marks.points, "points read back");
  std::ostringstream boxes;
  for (const auto& [x, y] : listed->marks.boxes) {
    boxes << eglr::Rational(x.low) << ' ' << eglr::Rational(x.high) << ' ' << eglr::Rational(y.low)
          << ' ' << eglr::Rational(y.high) << '\n';
  }
  expect(listed_in(boxes.str()).marks.boxes == listed->marks.boxes, "boxes read back");

  const eglr::Box unit{{0, 1}, {0, 1}};
  eglr::Refinement thirds({.domain = eglr::Domain::divided(unit, {3, 2})});
  if (const auto meant = unless_refused([&] { return meant_marks(*listed, unit, thirds); })) {
    thirds.step(*meant);
    expect((thirds.box_count() > 6) == (*meant != eglr::Marks()), "marks that are matched refine");
  }
  return 0;
}
