// A program written against release 0.1: every include path, every name of the namespaces eglr and
// eglr::conformance, and the main calls with the answers that they gave.

#include <eglr/conformance/cases.hpp>
#include <eglr/conformance/flag.hpp>
#include <eglr/conformance/mistakes.hpp>
#include <eglr/conformance/process.hpp>
#include <eglr/conformance/results.hpp>
#include <eglr/conformance/selection.hpp>
#include <eglr/conformance/suite.hpp>
#include <eglr/conformance/suite_trial.hpp>
#include <eglr/conformance/trial.hpp>
#include <eglr/conformance/vector.hpp>
#include <eglr/conformance/vector_file.hpp>
#include <eglr/eg/box_tree.hpp>
#include <eglr/eg/control.hpp>
#include <eglr/eg/curve.hpp>
#include <eglr/eg/grader.hpp>
#include <eglr/eg/knot_cells.hpp>
#include <eglr/eg/marking.hpp>
#include <eglr/eg/observer.hpp>
#include <eglr/eg/refinement.hpp>
#include <eglr/eg/refiner.hpp>
#include <eglr/eg/saved_mesh.hpp>
#include <eglr/eg/sequence.hpp>
#include <eglr/eg/settings.hpp>
#include <eglr/eg/shadow.hpp>
#include <eglr/eg/shapes.hpp>
#include <eglr/eg/strategy.hpp>
#include <eglr/eglr.hpp>
#include <eglr/exact/dyadic.hpp>
#include <eglr/exact/error.hpp>
#include <eglr/exact/hash.hpp>
#include <eglr/exact/integer.hpp>
#include <eglr/exact/names.hpp>
#include <eglr/exact/rank.hpp>
#include <eglr/exact/rational.hpp>
#include <eglr/exact/residue.hpp>
#include <eglr/fast/band.hpp>
#include <eglr/fast/block_vector.hpp>
#include <eglr/fast/box_locator.hpp>
#include <eglr/fast/compact_basis.hpp>
#include <eglr/fast/direct_basis.hpp>
#include <eglr/fast/direct_strategy.hpp>
#include <eglr/fast/engine.hpp>
#include <eglr/fast/fast_evaluator.hpp>
#include <eglr/fast/fast_refinement.hpp>
#include <eglr/fast/knot_tree.hpp>
#include <eglr/fast/linked_tree.hpp>
#include <eglr/fast/marker.hpp>
#include <eglr/fast/real_factors.hpp>
#include <eglr/io/contents.hpp>
#include <eglr/io/decimal.hpp>
#include <eglr/io/difference_report.hpp>
#include <eglr/io/document.hpp>
#include <eglr/io/evaluation_report.hpp>
#include <eglr/io/files.hpp>
#include <eglr/io/function_picture.hpp>
#include <eglr/io/g2_file.hpp>
#include <eglr/io/json_parser.hpp>
#include <eglr/io/json_text.hpp>
#include <eglr/io/json_value.hpp>
#include <eglr/io/knot_recovery.hpp>
#include <eglr/io/listed_element.hpp>
#include <eglr/io/listed_function.hpp>
#include <eglr/io/lr_file.hpp>
#include <eglr/io/mesh_json.hpp>
#include <eglr/io/operators_file.hpp>
#include <eglr/io/output_format.hpp>
#include <eglr/io/picture.hpp>
#include <eglr/io/precision.hpp>
#include <eglr/io/report.hpp>
#include <eglr/io/scanner.hpp>
#include <eglr/io/sequence_json.hpp>
#include <eglr/io/step_pictures.hpp>
#include <eglr/io/svg.hpp>
#include <eglr/io/text.hpp>
#include <eglr/io/text_blocks.hpp>
#include <eglr/io/tikz.hpp>
#include <eglr/io/vtu.hpp>
#include <eglr/lr/box_index.hpp>
#include <eglr/lr/bspline.hpp>
#include <eglr/lr/compact_basis.hpp>
#include <eglr/lr/connectivity.hpp>
#include <eglr/lr/difference.hpp>
#include <eglr/lr/evaluate.hpp>
#include <eglr/lr/extraction.hpp>
#include <eglr/lr/function_list.hpp>
#include <eglr/lr/geometry.hpp>
#include <eglr/lr/knot_insertion.hpp>
#include <eglr/lr/large_vector.hpp>
#include <eglr/lr/mesh.hpp>
#include <eglr/lr/meshline.hpp>
#include <eglr/lr/moments.hpp>
#include <eglr/lr/point_values.hpp>
#include <eglr/lr/space.hpp>
#include <eglr/lr/sparse_matrix.hpp>
#include <eglr/lr/strategies.hpp>
#include <eglr/lr/surface.hpp>
#include <eglr/lr/ticks.hpp>
#include <eglr/lr/track_search.hpp>
#include <eglr/lr/transfer.hpp>
#include <eglr/search/campaign.hpp>
#include <eglr/search/campaign_report.hpp>
#include <eglr/search/choices.hpp>
#include <eglr/search/distinct.hpp>
#include <eglr/search/evidence.hpp>
#include <eglr/search/exhaustive.hpp>
#include <eglr/search/line_walk.hpp>
#include <eglr/search/ordered_work.hpp>
#include <eglr/search/shell_word.hpp>
#include <eglr/search/shrink.hpp>
#include <eglr/search/tally.hpp>
#include <eglr/search/trial.hpp>
#include <eglr/search/walk.hpp>
#include <eglr/verify/check.hpp>
#include <eglr/verify/claims.hpp>
#include <eglr/verify/crossings.hpp>
#include <eglr/verify/derivation.hpp>
#include <eglr/verify/factors.hpp>
#include <eglr/verify/grid.hpp>
#include <eglr/verify/lists.hpp>
#include <eglr/verify/local_algebra.hpp>
#include <eglr/verify/patches.hpp>
#include <eglr/verify/survey.hpp>
#include <eglr/verify/threads.hpp>
#include <eglr/verify/ticks.hpp>
#include <eglr/verify/verdict.hpp>
#include <eglr/verify/workers.hpp>
#include <iostream>
#include <sstream>

namespace names {
using eglr::AlgorithmError, eglr::Axis, eglr::BSpline, eglr::BasicBox, eglr::BasicEntry,
    eglr::BasicInterval, eglr::BasisValues, eglr::Box, eglr::BoxId, eglr::BoxIndex, eglr::BoxTree,
    eglr::Campaign, eglr::CampaignHooks, eglr::Choices, eglr::Circle, eglr::Claim,
    eglr::CompactBasis, eglr::Compared, eglr::Contents, eglr::Control, eglr::ControlPoints,
    eglr::Coordinates, eglr::Counterexample, eglr::Counts, eglr::Curve, eglr::Decimal, eglr::Degree,
    eglr::DerivativeOrder, eglr::Difference, eglr::DistinctCounter, eglr::Document, eglr::Domain,
    eglr::Dyadic, eglr::Element, eglr::Engine, eglr::Engines, eglr::Error, eglr::Evaluation,
    eglr::Exploration, eglr::Failures, eglr::FastEvaluator, eglr::FastRefinement, eglr::Finding,
    eglr::FirstWarnings, eglr::Function, eglr::FunctionList, eglr::FunctionValue, eglr::Gait,
    eglr::Grader, eglr::Highlight, eglr::InputError, eglr::Integer, eglr::Interval, eglr::Jet,
    eglr::JsonNode, eglr::JsonValue, eglr::Knots, eglr::LimitError, eglr::Limits, eglr::LineBlocks,
    eglr::LineWalk, eglr::ListedElement, eglr::ListedFunction, eglr::Marks, eglr::Mesh,
    eglr::MeshJsonReader, eglr::Meshline, eglr::MissingKnot, eglr::Observer, eglr::Operator,
    eglr::Oracle, eglr::Outcome, eglr::OutputFiles, eglr::OutputFormat, eglr::PerAxis,
    eglr::Picture, eglr::PlacedCurve, eglr::Plan, eglr::Point, eglr::Polygon, eglr::RangeHash,
    eglr::Rank, eglr::Rational, eglr::RealPoint, eglr::RecordTaker, eglr::RecoveredKnot,
    eglr::Refinement, eglr::Refiner, eglr::Report, eglr::Residue, eglr::Reweighted, eglr::Scanner,
    eglr::Segment, eglr::Sequence, eglr::Settings, eglr::Shape, eglr::Share, eglr::Side,
    eglr::SideNames, eglr::Space, eglr::SparseMatrix, eglr::SparseVector, eglr::Spelling,
    eglr::Spread, eglr::Step, eglr::Strategy, eglr::Tally, eglr::TextBlocks, eglr::TextDecoder,
    eglr::Threads, eglr::Tick, eglr::TickBox, eglr::TickInterval, eglr::Ticks, eglr::Track,
    eglr::TrackIndex, eglr::TrackScan, eglr::Trial, eglr::Variant, eglr::Verdict,
    eglr::VisitingOrder, eglr::Walk, eglr::WalkOptions, eglr::Warnings, eglr::Witness, eglr::Writer,
    eglr::absolute, eglr::add_multiple, eglr::algorithm_failure, eglr::all_claims,
    eglr::apply_steps, eglr::area, eglr::at_line, eglr::at_place, eglr::back_to_front,
    eglr::bernstein_basis, eglr::bezier_coefficients, eglr::bezier_extraction, eglr::blocks_of,
    eglr::both_axes, eglr::both_sides, eglr::campaign_text, eglr::cells_of_squared_diameter,
    eglr::centre, eglr::check, eglr::close_up, eglr::combine_hashes, eglr::connectivity,
    eglr::contains, eglr::contents_from, eglr::contradictions_in, eglr::counts_of,
    eglr::decimal_text, eglr::decode_text, eglr::depth_of, eglr::describe, eglr::difference,
    eglr::eg_grader, eglr::eg_strategy, eglr::engine_failure, eglr::evaluate, eglr::evaluation_at,
    eglr::every, eglr::exact_rank, eglr::explore, eglr::extension_of, eglr::extraction_matrix,
    eglr::file_name_of, eglr::find_name, eglr::fingerprint, eglr::first_failure, eglr::fits_double,
    eglr::fitted_to, eglr::from_name, eglr::full_span_lines, eglr::functions_at,
    eglr::g2_surface_class, eglr::greville_point, eglr::hlr_lines, eglr::holds, eglr::hull,
    eglr::identity_map, eglr::in_unit_square, eglr::insert_knot, eglr::integral, eglr::intersection,
    eglr::is_nested_in, eglr::is_picture, eglr::json_list, eglr::json_members, eglr::json_string,
    eglr::large_vector, eglr::largest_square_tile, eglr::largest_squared_diameter, eglr::letter,
    eglr::levels_of, eglr::longer_side, eglr::lowest_multiplicity, eglr::lr_bsplines,
    eglr::make_refiner, eglr::marked_boxes, eglr::marked_leaves, eglr::max_degree, eglr::merged,
    eglr::midpoint, eglr::minimum_span_lines, eglr::missing_knot, eglr::multiplicity, eglr::name_of,
    eglr::nearest_double, eglr::numbered_knots, eglr::on_unit_circle, eglr::one_thread,
    eglr::open_input, eglr::opposite, eglr::other, eglr::output_format_of, eglr::overlaps,
    eglr::parse_campaign, eglr::parse_contents, eglr::parse_document, eglr::parse_g2,
    eglr::parse_g2_blocks, eglr::parse_integer, eglr::parse_json, eglr::parse_json_blocks,
    eglr::parse_lr, eglr::parse_lr_blocks, eglr::picture_of, eglr::picture_of_functions,
    eglr::picture_of_supports_at, eglr::pictures_of_step, eglr::power, eglr::power_of_ten,
    eglr::prefer_huge_pages, eglr::printable, eglr::quote, eglr::ratio, eglr::read_block,
    eglr::read_bytes, eglr::read_contents, eglr::read_document, eglr::recover_knots, eglr::refine,
    eglr::refinement_matrix, eglr::refuse_zero_byte, eglr::replay_command, eglr::report_text,
    eglr::require_explorable, eglr::require_failure_name, eglr::require_feasible,
    eglr::require_inside, eglr::require_some_text, eglr::require_valid, eglr::require_writable,
    eglr::reserve_large, eglr::resume_refiner, eglr::rethrow_at, eglr::roots_of,
    eglr::rows_are_independent, eglr::run_campaign, eglr::run_case, eglr::save, eglr::save_failure,
    eglr::sequence_from, eglr::shadow, eglr::share_of, eglr::shell_word, eglr::shrink,
    eglr::shrink_failure, eglr::simpler_sequences, eglr::spline_space_dimension,
    eglr::split_to_minimal_support, eglr::squared_diameter, eglr::structured_lines, eglr::support,
    eglr::surface_at, eglr::surface_derivatives, eglr::taylor_coefficients, eglr::tex_text,
    eglr::ticks_of, eglr::to_finite_decimal, eglr::to_json, eglr::to_sparse, eglr::to_string,
    eglr::transfer, eglr::transposed, eglr::tree_of, eglr::unify_spellings, eglr::value_of,
    eglr::variant_of, eglr::walk_lines, eglr::warnings_on_doubles, eglr::warnings_on_knots,
    eglr::work_in_order, eglr::wrapped, eglr::write_campaign_json, eglr::write_evaluation_json,
    eglr::write_evaluation_text, eglr::write_file, eglr::write_g2, eglr::write_json_records,
    eglr::write_lr, eglr::write_matrix_market, eglr::write_mesh_json, eglr::write_operators_json,
    eglr::write_picture, eglr::write_sequence_json, eglr::write_space, eglr::write_svg,
    eglr::write_tex, eglr::write_tikz, eglr::write_vtu, eglr::xml_text;
}  // namespace names

namespace conformance_names {
using eglr::conformance::Attempt, eglr::conformance::Case, eglr::conformance::Cause,
    eglr::conformance::Failure, eglr::conformance::Findings, eglr::conformance::Flag,
    eglr::conformance::Flags, eglr::conformance::IdFilter, eglr::conformance::MistakenRefinement,
    eglr::conformance::Program, eglr::conformance::Result, eglr::conformance::Run,
    eglr::conformance::Sample, eglr::conformance::Shadow, eglr::conformance::StepResult,
    eglr::conformance::SuiteOptions, eglr::conformance::Tally, eglr::conformance::Vector,
    eglr::conformance::explanation_of, eglr::conformance::findings_from, eglr::conformance::has_any,
    eglr::conformance::ids_matching, eglr::conformance::is_mistake, eglr::conformance::json_literal,
    eglr::conformance::json_names, eglr::conformance::likeliest_mistake,
    eglr::conformance::make_folder, eglr::conformance::make_suite, eglr::conformance::meaning_of,
    eglr::conformance::mesh_after, eglr::conformance::mesh_cases,
    eglr::conformance::mistakes_exposed_by, eglr::conformance::mistakes_that_give,
    eglr::conformance::parse_index, eglr::conformance::parse_vector, eglr::conformance::read_suite,
    eglr::conformance::require_matches, eglr::conformance::require_writable_folder,
    eglr::conformance::run, eglr::conformance::sampled_orders, eglr::conformance::save_evidence,
    eglr::conformance::sequence_cases, eglr::conformance::solve, eglr::conformance::tally_of,
    eglr::conformance::to_string, eglr::conformance::try_checker, eglr::conformance::try_refiner,
    eglr::conformance::try_suite, eglr::conformance::write_index, eglr::conformance::write_junit,
    eglr::conformance::write_results_json, eglr::conformance::write_suite,
    eglr::conformance::write_vector;
}  // namespace conformance_names

namespace {

using namespace eglr;

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "no longer so: " << what << '\n';
  ++failures;
}

void use_numbers() {
  const Dyadic eighths(3, -3);
  expect(eighths == Dyadic::parse("0.375"), "Dyadic::parse");
  auto& mantissa = eighths.mantissa();
  expect(mantissa == Integer(3) && eighths.exponent() == -3, "mantissa and exponent");
  expect(Rational(eighths) + Rational(1, 8) == Rational::parse("1/2"), "Rational from Dyadic");
}

struct Iterations final : Observer {
  void on_iteration(const BoxTree& /*tree*/, const Space& /*space*/) override { ++count; }
  int count = 0;
};

void use_engines() {
  const Marks diagonal{.along = {Shape::diagonal}};
  Refinement reference({.degree = {2, 2}});
  FastRefinement fast({.degree = {2, 2}});
  Iterations iterations;
  for (int step = 0; step < 8; ++step) {
    reference.step(diagonal, iterations);
    fast.step(diagonal);
  }
  expect(reference.tree().leaf_count() == 210 && iterations.count >= 8, "Refinement");
  expect(fast.space() == reference.space() && fast.function_count() == 254, "FastRefinement");
  const Refinement whole = refine(Sequence{{}, {{diagonal, 8}}});
  expect(whole.space() == fast.space() && whole.tree().depth() == 8, "refine");
  expect(Refinement(whole.space().mesh(), whole.settings()).box_count() == 210, "going on");

  const Settings moved{{2, 1}, Variant::vertical, Grader::printed, {{-3, -1}, 2, {2, 1}}};
  expect(
      make_refiner(moved, {}, Engine::reference)->space().mesh().domain() == Box{{-3, 1}, {-1, 1}},
      "Settings and Domain by position");

  BoxTree tree;
  Space space(tree.mesh({1, 1}));
  eg_strategy(tree, space, tree.leaves(),
              [](BoxTree& graded) { eg_grader(graded, {1, 1}, Grader::nested); });
  expect(space.functions().size() == 6, "eg_strategy");
}

void use_spaces() {
  Space strips(Mesh::tensor({2, 2}, {{0, 1, 2, 3, 4}, {0, 1}}));
  strips.insert_line(Axis::x, Dyadic::parse("1/4"), {0, 1});
  expect(check(strips, Claim::a1).witness.boxes.size() == 1, "a witness");
  expect(check(strips).failures().front() == Claim::a1, "check");

  const Point third{Rational(1, 3), Rational(1, 3)};
  Rational sum;
  for (const std::size_t index : functions_at(strips, third)) {
    const auto& [spline, weight] = strips.functions()[index];
    sum += weight * evaluate(spline, strips.mesh().domain(), third);
  }
  expect(sum == 1, "evaluate");

  for (const OutputFormat format : {OutputFormat::json, OutputFormat::lr, OutputFormat::g2}) {
    std::ostringstream file;
    write_space(file, format, strips, {});
    expect(difference(strips, std::get<Space>(parse_document(file.str()))).empty(), "files");
  }
}

void use_campaigns() {
  Campaign campaign{{.walk = {.boxes = 40}}};
  run_campaign(campaign, {.seed = 1}, 3, 2);
  expect(campaign.tally.meshes == 13 && campaign.tally.findings.empty(), "run_campaign");
  expect(conformance::make_suite(conformance::ids_matching({"third-p1q1"})).at(0).steps.size() == 8,
         "make_suite");
}

}  // namespace

int main() {
  try {
    use_numbers();
    use_engines();
    use_spaces();
    use_campaigns();
  } catch (const std::exception& error) {
    expect(false, error.what());
  }
  return failures == 0 ? 0 : 1;
}
