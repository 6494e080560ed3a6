// eglr_library_probe FILE MARKS POINTS FOLDER: does through the library what test_agreement.py also
// does through the command and Python. It refines FILE once, and writes the mesh, the verdicts and
// the map at the points into FOLDER.

#include <fstream>
#include <iostream>

#include "eglr/eglr.hpp"
#include "eglr/marks_file.hpp"

namespace {

template <std::size_t Axes>
void probe(const eglr::BasicModel<Axes>& coarse, const std::vector<std::filesystem::path>& paths) {
  const eglr::BasicContents<Axes> start{.document = coarse.space,
                                        .control_points = coarse.control_points,
                                        .manner = coarse.manner,
                                        .rounded = coarse.rounded};
  const auto settings = settings_of(start);
  const auto refiner = refiner_for(start, settings);
  std::ifstream marks(paths[1]);
  refiner->step(
      meant_marks(eglr::read_marks<Axes>(marks), domain_of(settings), *refiner, start.rounded));
  const auto fine = refined_model(start, settings, refiner->space());
  eglr::save(paths[3] / "mesh.json", fine);
  std::ofstream(paths[3] / "verdicts.txt") << report_text(check(fine.space));
  std::ifstream points(paths[2]);
  std::ofstream table(paths[3] / "map.csv");
  tabulate_map(points, table, coarse, 1);
}

}  // namespace

int main(int count, char** words) try {
  const std::vector<std::filesystem::path> paths(words + 1, words + count);
  if (paths.size() != 4) throw eglr::InputError("expected FILE MARKS POINTS FOLDER");
  std::visit([&](const auto& contents) { probe(model_of(contents), paths); },
             eglr::read_any_contents(paths[0]));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
