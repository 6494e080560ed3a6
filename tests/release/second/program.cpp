// A program written against the release of commit 1e4b55a. It prints what program.txt holds.

#include <eglr/analysis.hpp>
#include <eglr/conformance.hpp>
#include <eglr/eglr.hpp>
#include <eglr/fit.hpp>
#include <iostream>
#include <sstream>

namespace {

using namespace eglr;

constexpr const char* files = RELEASE_FILES "/";

template <class... Values>
void show(const char* title, const Values&... values) {
  std::cout << title << ':';
  ((std::cout << ' ' << values), ...);
  std::cout << '\n';
}

template <class Kind, class Work>
bool throws(const Work& work) {
  try {
    work();
  } catch (const Kind&) {
    return true;
  }
  return false;
}

volumes::Point third() { return {Rational(1, 3), Rational(1, 3), Rational(1, 3)}; }

/// The release offered these aliases for code that serves both dimensions.
template <std::size_t Axes>
std::string after_two_steps(const SettingsOf<Axes>& settings, const MarksOf<Axes>& marks) {
  const SequenceOf<Axes> sequence{settings, {StepOf<Axes>{marks, 2}}};
  require_feasible(sequence, Limits());
  const std::unique_ptr<RefinerOf<Axes>> refiner = make_refiner(settings);
  apply_steps(sequence.steps, *refiner);
  const SpaceOf<Axes> space = refiner->space();
  const MeshOf<Axes>& mesh = space.mesh();
  const WallOf<Axes> wall = Shapes<Axes>::walls(mesh).back();
  return to_string(counts_of(space)) + ", " + to_string(wall) + ", " +
         to_string(domain_of(onward_settings(settings, *refiner)));
}

void use_starts() {
  const Settings uneven{.degree = {2, 1},
                        .domain = Domain::of_knots({{0, 1, 1, 3}, {0, Coordinate::of("0.1")}})};
  Refinement mesh(uneven);
  mesh.step({.inside = {Box{{0, 1}, {0, 1}}}});
  mesh.step({.points = {{Rational(1, 3), 0}}, .along = {Circle{{3, 0}, Rational(1, 20)}}});
  show("uneven", mesh.box_count(), mesh.function_count(), to_string(mesh.box_at({0, 0})),
       mesh.settings().domain.has_knots(), mesh.space().mesh().start().has_value());
  const Report report = check(mesh.space());
  show("measure", report.measures.at(Claim::a1).worst.to_string(),
       report.measures.at(Claim::a2).bound.to_string());
  const Settings found = settings_of(mesh.space().mesh());
  show("settings_of", found == uneven, roots_of(mesh.space().mesh()).root_counts().x,
       name_of(variant_of(mesh.space().mesh())));

  Control rival({.domain = Domain::divided({{0, 3}, {0, 1}}, {3, 3}), .strategy = Strategy::n2s2});
  rival.step({.functions = {rival.space().function(12).spline}});
  show("n2s2", rival.box_count(), name_of(rival.variant()));
  show("plane", after_two_steps<2>(uneven, {.along = {Shape::diagonal}}));
}

volumes::Space use_volumes() {
  volumes::Settings settings{.degree = {1, 2, 1}, .variant = Variant::vertical};
  settings.start[Axis::x] = {0, Coordinate::of("1/3"), 1};
  volumes::Refinement mesh(settings);
  const volumes::Space first = mesh.space();
  mesh.step({.points = {third()}});
  mesh.step({.boxes = {mesh.space().mesh().boxes().front()}, .along = {volumes::Diagonal()}});
  mesh.step({.along = {volumes::Segment{{0, 0, 0}, third()}, volumes::FlatPlane{{0, 0, 1}, 1},
                       volumes::Triangle{{{{0, 0, 0}, {1, 0, 0}, third()}}}}});
  volumes::Refinement copy = mesh;
  copy.step({.inside = {volumes::Sphere{{1, 1, 1}, Rational(1, 9)},
                        volumes::Box{Interval{0, 1}, Interval{0, 1}, Interval{0, {1, -4}}}}});
  show("volume", first.table().size(), mesh.box_count(), copy.box_count(), copy.function_count(),
       copy.settings() == settings);

  const volumes::Sequence sequence{{{1, 1, 1}, Variant::horizontal, Grader::printed},
                                   {{{{third()}}, 5}}};
  const auto& [marks, repeat] = sequence.steps.front();
  volumes::Space space = refine(sequence, {}, Engine::reference).space();
  show("sequence", repeat, sequence.first(2).length(), to_string(counts_of(space)),
       marked_boxes(space.mesh(), marks).size());
  write_sequence_json(std::cout, sequence);
  std::cout << report_text(volumes::check(space));

  const auto onward = volumes::resume_refiner(space.mesh(), {.strategy = Strategy::structured});
  onward->step({.points = {{0, 0, 0}}});
  show("structured", onward->box_count(), difference(space, onward->space()).boxes.second.size());
  const volumes::Rectangle plane{Axis::z, {Interval{0, 1}, Interval{0, 1}, {{3, -2}, {3, -2}}}};
  volumes::Space tensor(volumes::Mesh::tensor({1, 1, 1}, volumes::Settings().start));
  tensor.add_rectangles(std::vector{plane});
  show("rectangles", tensor.mesh().rectangles().size(), spline_space_dimension(tensor.mesh()),
       slice_of(tensor.mesh(), {Axis::x, 0}).box_count(), to_string(tensor.function(0).spline));
  show("volumes", after_two_steps<3>(settings, {.along = {volumes::Diagonal()}}));
  show("refusals", throws<InputError>([&] { mesh.step({.points = {{2, 0, 0}}}); }),
       throws<LimitError>([&] { refine(sequence, {.max_boxes = 5}); }),
       throws<InputError>([&] { volumes::Refinement({.strategy = Strategy::hlr}); }));
  return space;
}

void use_files(const volumes::Space& space) {
  std::stringstream text;
  write_model(text, OutputFormat::lr, volumes::Model{space});
  const auto contents = std::get<volumes::Contents>(parse_any_contents(text));
  show("round trip", std::get<volumes::Space>(contents.document) == space);
  const auto patches = read_patches(std::string(files) + "patches.lr");
  const auto ring = read_contents(std::string(files) + "patches.g2", {}, {.patch = 1});
  const Settings settings = settings_of(ring);
  const auto refiner = refiner_for(ring, settings);
  std::istringstream listed("0.25,0.5\n");
  refiner->step(meant_marks(read_marks(listed), domain_of(settings), *refiner, ring.rounded));
  const Model model = refined_model(ring, settings, refiner->space());
  show("patches", patches.size(), patches[1].index(), model.control_points->is_rational,
       surface_at(model.space, *model.control_points, {0, 1}).front().to_string(),
       throws<SeveralPatches>([] { read_any_contents(std::string(files) + "patches.lr"); }));
  std::ostringstream picture;
  write_model(picture, OutputFormat::svg, model, {}, {.is_mapped = true, .look = Look{}});
  show("picture", picture.str().starts_with("<"), picture_of(space).slice.has_value());
}

void use_analysis(const volumes::Space& space) {
  const Quadrature rule(space);
  const Eigen::VectorXd ones = Eigen::VectorXd::Ones(rule.mass().cols());
  show("quadrature", rule.box_count(), rule.points().rows(), rule.weights().sum(),
       ones.dot(rule.mass() * ones), (rule.stiffness() * ones).norm() < 1e-12,
       rule.field({ones.data(), static_cast<std::size_t>(ones.size())}).values[0]);
  const QuasiInterpolant projector(space);
  const Eigen::VectorXd heights = projector.matrix * projector.points.col(2);
  const BasicFastEvaluator<3> basis(space);
  const RealMatrix point = RealMatrix::Constant(1, 3, 0.3);
  show("projection", (basis_matrix(basis, point) * heights)[0], basis.locate({0.3, 0.3, 0.3}),
       boundary_functions(space, Axis::z, Side::high).size());
  const std::vector<std::size_t> worst = dorfler_marks(std::vector{1.0, 5.0, 3.0, 4.0}, 0.8);
  show("marking", worst.size(), to_string(boxes_at(space.mesh(), worst).front()),
       GaussRule(2).nodes.front());
  show("exact", volumes::identity_map(space).points.back().back().to_string(),
       volumes::integral(space.function(0)).to_string(), extraction_matrix(space).entries.size(),
       evaluation_at(space, {}, third(), 1).sum.to_string());

  std::istringstream rows("x,y,z\n0,0,0\n1,0,1\n0,1,2\n1,1,3\n0.5,0.2,0.9\n");
  const Fit result = fit(read_samples(rows), {.degree = {1, 1}, .tolerance = 0.01});
  const FastSurface surface(result.model.space, *result.model.control_points);
  show("fit", result.shortfall.empty(),
       std::abs(surface.evaluate(std::vector<RealPoint>{{0.5, 0.5}}).front() - 1.5) < 0.01);
}

void use_conjectures() {
  Plan plane{.walk = {.boxes = 40, .any_start = true}};
  plane.oracle.conjectures = {
      conjecture("small", [](const Space& space) { return space.mesh().box_count() < 12; }),
      conjecture("grows", [](const Move& move) {
        return move.after.table().size() > move.before.table().size() &&
               move.sequence.settings.domain.box() == move.after.mesh().domain();
      })};
  Campaign campaign{plane};
  run_campaign(campaign, {.seed = 4}, 3, 2);
  for (const auto& [name, finding] : campaign.tally.findings) {
    show("finding", name, finding.cases, finding.index, finding.objection.front());
    write_sequence_json(std::cout, finding.sequence);
  }

  const Conjecture shallow{.name = "shallow",
                           .in_volume = [](const volumes::Move& move) -> std::vector<Objection> {
                             if (depth_of(move.after.mesh(), move.sequence.settings) < 3) return {};
                             return {{.kind = "three", .lines = {"it has three levels"}}};
                           }};
  Campaign volume{{{.boxes = 60, .in_volumes = true}, {.conjectures = {shallow}}}};
  run_campaign(volume, {}, 2, 1);
  const Finding& finding = volume.tally.findings.at("shallow-three");
  finding.visit([](const auto& sequence) { write_sequence_json(std::cout, sequence); });
  show("saved", load_campaign(std::string(files) + "shard-0").tally.findings.begin()->first);

  Choices choices(1, 2);
  volumes::Walk walk(choices, {.boxes = 30});
  volumes::Trial trial(walk.sequence().settings, {.engines = Engines::both});
  while (const auto marks = walk.next(trial.space().mesh()))
    show("step", trial.step(*marks).size());
  show("walk", name_of(walk.gait()), trial.box_count(), fingerprint(trial.space().mesh()),
       volumes::explore({{.degree = {1, 1, 1}}}, 3, {Claim::n2s}, 1).meshes);
  const auto vector = conformance::solve(conformance::volume_cases().at(1));
  show("vector", vector.id, vector.steps.size(), vector.sequence->settings.start[Axis::z].size());
}

}  // namespace

int main() {
  try {
    use_starts();
    const volumes::Space space = use_volumes();
    use_files(space);
    use_analysis(space);
    use_conjectures();
  } catch (const std::exception& error) {
    std::cout << error.what() << '\n';
    return 1;
  }
}
