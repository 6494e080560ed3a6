// Each of these once held in only one dimension.

#include <regex>
#include <sstream>

#include "eglr/lr/start.hpp"
#include "tests/support/catch.hpp"

#define IN_BOTH_DIMENSIONS(name) TEMPLATE_TEST_CASE_SIG(name, "", ((std::size_t Axes), Axes), 2, 3)

namespace eglr::test {

namespace {

template <std::size_t Axes>
SettingsOf<Axes> uneven_settings(Strategy strategy = Strategy::eg) {
  SettingsOf<Axes> settings{.degree = per_axis<Axes>([](Axis) { return 1; }), .strategy = strategy};
  const PerAxis<Knots, 3> all{knots("0 1 6"), knots("0 3 3 4"), knots("0 7")};
  set_start(settings, per_axis<Axes>([&](Axis axis) { return all[axis]; }));
  return settings;
}

template <std::size_t Axes>
BasicMarks<Axes> near_a_corner() {
  return {.points = {per_axis<Axes>([](Axis) { return Rational(1, 3); })}};
}

}  // namespace

IN_BOTH_DIMENSIONS("an .lr file without its notes is judged and refined as with them") {
  SettingsOf<Axes> settings = uneven_settings<Axes>();
  settings.variant = GENERATE(Variant::horizontal, Variant::vertical);
  BasicRefinement<Axes> made = refine<Axes>({settings, {{near_a_corner<Axes>(), GENERATE(7, 16)}}});
  std::ostringstream file;
  write_model(file, OutputFormat::lr, BasicModel<Axes>{made.space()});
  std::istringstream bare(std::regex_replace(file.str(), std::regex("# eglr .*\n"), ""));
  const auto contents = std::get<BasicContents<Axes>>(parse_any_contents(bare));
  CHECK(check(std::get<SpaceOf<Axes>>(contents.document)).all_hold());

  BasicRefinement<Axes> resumed = refinement_for(contents, settings_of(contents));
  CHECK(resumed.engine() == Engine::fast);
  made.step(near_a_corner<Axes>());
  resumed.step(near_a_corner<Axes>());
  CHECK((resumed.space() == made.space()));
}

IN_BOTH_DIMENSIONS(
    "the structured strategy runs a sequence, keeps the limits and records a start") {
  const auto settings = uneven_settings<Axes>(Strategy::structured);
  const BasicSequence<Axes> sequence{settings, {{near_a_corner<Axes>(), 2}}};
  const BasicRefinement<Axes> whole = refine(sequence);
  CHECK(whole.box_count() > 4);
  CHECK_REFUSED(whole.tree(), InputError, "only the strategy eg");

  BasicRefinement<Axes> limited(settings, {.max_level = 0});
  CHECK_REFUSED(limited.step(near_a_corner<Axes>()), LimitError, "levels");

  BasicRefinement<Axes> resumed(MeshOf<Axes>::tensor(settings.degree, start_of(settings)),
                                settings);
  apply_steps(sequence.steps, resumed);
  CHECK(resumed.space().mesh().start() == start_of(settings));
  CHECK((resumed.space() == whole.space()));
}

IN_BOTH_DIMENSIONS("the structured strategy refines a marked function, also from a file") {
  const auto settings = uneven_settings<Axes>(Strategy::structured);
  const auto spline = BasicRefinement<Axes>(settings).space().function(0).spline;
  const BasicSequence<Axes> sequence{settings, {{{.functions = {spline}}}}};
  // The first function lives on one root, which is halved on every axis.
  CHECK(refine(sequence).box_count() == 3 + (1U << Axes));
  std::stringstream file;
  write_sequence_json(file, sequence);
  CHECK(
      (std::get<0>(std::get<BasicContents<Axes>>(parse_any_contents(file)).document) == sequence));
  CHECK_REFUSED(BasicRefinement<Axes>(uneven_settings<Axes>()).step(sequence.steps[0].marks),
                InputError, "refines boxes");
}

IN_BOTH_DIMENSIONS("a region without area has the multiplicity of what lies just above it") {
  const auto settings = uneven_settings<Axes>();
  const auto mesh = MeshOf<Axes>::tensor(settings.degree, start_of(settings));
  const auto at = [&](const Coordinate& x, const Coordinate& y) {
    auto region = mesh.domain();
    region[Axis::x] = {x, x};
    return Shapes<Axes>::multiplicity(mesh, Shapes<Axes>::wall(Axis::y, y, region));
  };
  CHECK(at(1, 3) == 2);
  CHECK(at(2, 3) == 2);
  CHECK(at(1, 2) == 0);
  CHECK(at(6, 3) == 0);
}

IN_BOTH_DIMENSIONS("neither the tree nor an observer changes the engine") {
  struct Halvings final : BasicObserver<Axes> {
    void on_refined(const BasicBoxTree<Axes>& tree, BoxId id) override { seen[id] = tree.box(id); }
    std::map<BoxId, nd::Box<Axes>> seen;
  };
  const auto settings = uneven_settings<Axes>();
  BasicRefinement<Axes> fast(settings);
  BasicRefinement<Axes> reference(settings, {}, Engine::reference);
  const BasicBoxTree<Axes>& tree = fast.tree();
  Halvings observer;
  for (int step = 0; step < 8; ++step) {
    step % 3 == 1 ? fast.step(near_a_corner<Axes>(), observer) : fast.step(near_a_corner<Axes>());
    reference.step(near_a_corner<Axes>());
    CHECK(fast.engine() == Engine::fast);
    CHECK((fast.space() == reference.space()));
    CHECK((tree.mesh(settings.degree) == reference.space().mesh()));
  }
  REQUIRE(observer.seen.size() >= 3);
  for (const auto& [id, box] : observer.seen) CHECK(tree.box(id) == box);
}

}  // namespace eglr::test
