// Every header of the release of commit 1e4b55a, and every name that those declare.

#include <eglr/analysis.hpp>
#include <eglr/basics.hpp>
#include <eglr/campaigns.hpp>
#include <eglr/check.hpp>
#include <eglr/conformance.hpp>
#include <eglr/difference.hpp>
#include <eglr/eglr.hpp>
#include <eglr/exhaustive.hpp>
#include <eglr/files.hpp>
#include <eglr/fit.hpp>
#include <eglr/marks.hpp>
#include <eglr/marks_file.hpp>
#include <eglr/mesh.hpp>
#include <eglr/numbers.hpp>
#include <eglr/numerics.hpp>
#include <eglr/operators.hpp>
#include <eglr/pictures.hpp>
#include <eglr/reference.hpp>
#include <eglr/refine.hpp>
#include <eglr/reports.hpp>
#include <eglr/settings.hpp>
#include <eglr/space.hpp>
#include <eglr/trials.hpp>
#include <eglr/volume_marks.hpp>
#include <eglr/volume_refine.hpp>
#include <eglr/volume_space.hpp>
#include <eglr/walks.hpp>

namespace names {
using eglr::AlgorithmError, eglr::AnyContents, eglr::AnyModel, eglr::AnySpace, eglr::Axis,
    eglr::BSpline, eglr::BasicBasisValues, eglr::BasicBox, eglr::BasicBoxTree, eglr::BasicContents,
    eglr::BasicCounterexample, eglr::BasicCounts, eglr::BasicDifference, eglr::BasicDocument,
    eglr::BasicEvaluation, eglr::BasicExploration, eglr::BasicFailures, eglr::BasicFastEvaluator,
    eglr::BasicFastSurface, eglr::BasicFunction, eglr::BasicFunctionTable, eglr::BasicFunctionValue,
    eglr::BasicInterval, eglr::BasicListedMarks, eglr::BasicModel, eglr::BasicMove,
    eglr::BasicObserver, eglr::BasicReport, eglr::BasicReweighted, eglr::BasicRoundedKnots,
    eglr::BasicSearch, eglr::BasicTrial, eglr::BasicVerdict, eglr::BasicWalk, eglr::BasicWitness,
    eglr::BasisValues, eglr::Box, eglr::BoxAt, eglr::BoxId, eglr::BoxTree, eglr::BoxValues,
    eglr::Campaign, eglr::CampaignFolder, eglr::CampaignHooks, eglr::Choices, eglr::Circle,
    eglr::Claim, eglr::CompactBasis, eglr::Compared, eglr::Conjecture, eglr::Contents,
    eglr::Control, eglr::ControlPoints, eglr::Coordinate, eglr::Coordinates, eglr::Counterexample,
    eglr::Counts, eglr::Curve, eglr::Degree, eglr::DerivativeOrder, eglr::Difference,
    eglr::DistinctCounter, eglr::Document, eglr::Domain, eglr::Dyadic, eglr::Element, eglr::Engine,
    eglr::Engines, eglr::Error, eglr::Evaluation, eglr::ExactField, eglr::Exploration,
    eglr::Failures, eglr::FastEvaluator, eglr::FastRefinement, eglr::FastSurface, eglr::Feature,
    eglr::Finding, eglr::Fit, eglr::FitOptions, eglr::Function, eglr::FunctionList,
    eglr::FunctionTable, eglr::FunctionValue, eglr::Gait, eglr::GaussRule, eglr::Geometry,
    eglr::Grader, eglr::Highlight, eglr::InputError, eglr::Integer, eglr::Interval, eglr::Jet,
    eglr::Knots, eglr::LimitError, eglr::Limits, eglr::LineGait, eglr::LineWalk, eglr::ListedMarks,
    eglr::Look, eglr::Manner, eglr::Marks, eglr::MarksOf, eglr::Measure, eglr::Mesh, eglr::MeshOf,
    eglr::Meshline, eglr::MissingKnot, eglr::Model, eglr::Move, eglr::Objection, eglr::Observer,
    eglr::Operator, eglr::Oracle, eglr::Outcome, eglr::OutputFormat, eglr::PerAxis, eglr::Picture,
    eglr::PlacedCurve, eglr::PlacedFigure, eglr::Plan, eglr::Point, eglr::Polygon, eglr::Quadrature,
    eglr::QuasiInterpolant, eglr::RangeHash, eglr::Rational, eglr::Reading, eglr::RealMap,
    eglr::RealMatrix, eglr::RealPoint, eglr::RealSparse, eglr::ReferenceRefinement,
    eglr::Refinement, eglr::Refiner, eglr::RefinerOf, eglr::Region, eglr::Report, eglr::Reweighted,
    eglr::RoundedKnots, eglr::Sample, eglr::Search, eglr::SearchHook, eglr::Segment, eglr::Sequence,
    eglr::SequenceOf, eglr::Settings, eglr::SettingsOf, eglr::SeveralPatches, eglr::Shading,
    eglr::Shape, eglr::Shapes, eglr::Share, eglr::Side, eglr::SideNames, eglr::Space, eglr::SpaceOf,
    eglr::SparseMatrix, eglr::Spelling, eglr::Spread, eglr::Start, eglr::Step, eglr::StepOf,
    eglr::Strategy, eglr::Tally, eglr::Threads, eglr::Tick, eglr::TickBox, eglr::TickInterval,
    eglr::Ticks, eglr::Trial, eglr::Variant, eglr::Verdict, eglr::View, eglr::VisitingOrder,
    eglr::Walk, eglr::WalkOptions, eglr::WallOf, eglr::Warnings, eglr::Witness, eglr::add_multiple,
    eglr::algorithm_failure, eglr::all_axes, eglr::all_claims, eglr::apply_steps, eglr::area,
    eglr::as_viewed, eglr::at_place, eglr::back_to_front, eglr::basis_matrix, eglr::bernstein_basis,
    eglr::bezier_coefficients, eglr::bezier_extraction, eglr::both_axes, eglr::both_sides,
    eglr::boundary_functions, eglr::boxes_at, eglr::campaign_text, eglr::centre, eglr::check,
    eglr::close_up, eglr::combine_hashes, eglr::conjecture, eglr::conjecture_about,
    eglr::conjecture_about_lines, eglr::connectivity, eglr::contains, eglr::counts_of,
    eglr::decimal_of, eglr::depth_of, eglr::describe, eglr::difference, eglr::domain_of,
    eglr::dorfler_marks, eglr::eg_grader, eglr::eg_strategy, eglr::engine_failure, eglr::evaluate,
    eglr::evaluation_at, eglr::every, eglr::explore, eglr::extension_lines, eglr::extension_of,
    eglr::extraction_matrix, eglr::file_name_of, eglr::find_name, eglr::fingerprint,
    eglr::first_failure, eglr::fit, eglr::fitted_to, eglr::from_name, eglr::full_span_lines,
    eglr::functions_at, eglr::greville_point, eglr::halving_lines, eglr::hlr_lines, eglr::holds,
    eglr::holds_patches, eglr::hull, eglr::identity_map, eglr::infer_start, eglr::insert_knot,
    eglr::integral, eglr::intersection, eglr::is_nested_in, eglr::is_of_equal_squares,
    eglr::is_picture, eglr::json_members, eglr::largest_square_tile, eglr::letter, eglr::levels_of,
    eglr::line_file_of, eglr::load_campaign, eglr::longer_side, eglr::lowest_multiplicity,
    eglr::lr_bsplines, eglr::make_refiner, eglr::marked_boxes, eglr::marked_leaves,
    eglr::max_degree, eglr::meant_marks, eglr::merge_campaigns_in, eglr::merged, eglr::midpoint,
    eglr::minimum_span_lines, eglr::missing_knot, eglr::model_of, eglr::multiplicity,
    eglr::n2s2_claims, eglr::name_of, eglr::on_every_axis, eglr::one_thread, eglr::onward_settings,
    eglr::open_start, eglr::opposite, eglr::other, eglr::output_format_of, eglr::overlaps,
    eglr::parse_any_contents, eglr::parse_campaign, eglr::parse_contents, eglr::parse_document,
    eglr::parse_integer, eglr::parse_patches, eglr::per_axis, eglr::picture_of,
    eglr::picture_of_errors, eglr::picture_of_functions, eglr::picture_of_supports_at,
    eglr::pictures_of_step, eglr::power, eglr::printable, eglr::quasi_interpolant, eglr::quote,
    eglr::ratio, eglr::read_any_contents, eglr::read_box_values, eglr::read_contents,
    eglr::read_document, eglr::read_line_walk, eglr::read_marks, eglr::read_patches,
    eglr::read_points, eglr::read_samples, eglr::refine, eglr::refined_model,
    eglr::refinement_matrix, eglr::refiner_for, eglr::refines_functions, eglr::replay_command,
    eglr::report_text, eglr::require_explorable, eglr::require_failure_name, eglr::require_feasible,
    eglr::require_feasible_under, eglr::require_inside, eglr::require_markable,
    eglr::require_multiplicities, eglr::require_valid, eglr::resume_refiner, eglr::rethrow_at,
    eglr::roots_of, eglr::run_campaign, eglr::run_campaign_in, eglr::run_case, eglr::run_search,
    eglr::save, eglr::save_failure, eglr::save_patches, eglr::search_text, eglr::settings_of,
    eglr::shadow, eglr::share_of, eglr::shrink, eglr::shrink_failure, eglr::simpler_sequences,
    eglr::spline_space_dimension, eglr::split_to_minimal_support, eglr::squared_diameter,
    eglr::structured_lines, eglr::support, eglr::surface_at, eglr::surface_derivatives,
    eglr::tabulate_map, eglr::taylor_coefficients, eglr::tex_text, eglr::ticks_of, eglr::to_json,
    eglr::to_string, eglr::transfer, eglr::transposed, eglr::tree_of, eglr::value_of,
    eglr::variant_of, eglr::walk_in_gait, eglr::walk_lines, eglr::walk_rectangles, eglr::wrapped,
    eglr::write_campaign_json, eglr::write_evaluation_json, eglr::write_evaluation_text,
    eglr::write_matrix_market, eglr::write_model, eglr::write_operators_json, eglr::write_patches,
    eglr::write_picture, eglr::write_search_json, eglr::write_sequence_json, eglr::write_space,
    eglr::write_svg, eglr::write_tex, eglr::write_tikz, eglr::xml_text;
}  // namespace names

namespace volume_names {
using eglr::volumes::BSpline, eglr::volumes::Box, eglr::volumes::Contents, eglr::volumes::Counts,
    eglr::volumes::Degree, eglr::volumes::Diagonal, eglr::volumes::Difference,
    eglr::volumes::Exploration, eglr::volumes::Figure, eglr::volumes::FlatPlane,
    eglr::volumes::Function, eglr::volumes::FunctionTable, eglr::volumes::Marks,
    eglr::volumes::Mesh, eglr::volumes::Model, eglr::volumes::Move, eglr::volumes::Point,
    eglr::volumes::Rectangle, eglr::volumes::Refinement, eglr::volumes::Report,
    eglr::volumes::Segment, eglr::volumes::Sequence, eglr::volumes::Settings, eglr::volumes::Slice,
    eglr::volumes::Solid, eglr::volumes::Space, eglr::volumes::Sphere, eglr::volumes::Start,
    eglr::volumes::Step, eglr::volumes::TickBox, eglr::volumes::Trial, eglr::volumes::Triangle,
    eglr::volumes::Verdict, eglr::volumes::Walk, eglr::volumes::Witness, eglr::volumes::apply_steps,
    eglr::volumes::check, eglr::volumes::counts_of, eglr::volumes::difference,
    eglr::volumes::domain_of, eglr::volumes::explore, eglr::volumes::extraction_matrix,
    eglr::volumes::greville_point, eglr::volumes::identity_map, eglr::volumes::integral,
    eglr::volumes::make_refiner, eglr::volumes::marked_boxes, eglr::volumes::onward_settings,
    eglr::volumes::refine, eglr::volumes::require_feasible, eglr::volumes::require_feasible_under,
    eglr::volumes::require_valid, eglr::volumes::resume_refiner, eglr::volumes::save,
    eglr::volumes::settings_of, eglr::volumes::shapes_mark, eglr::volumes::slice_of,
    eglr::volumes::spline_space_dimension, eglr::volumes::split_to_minimal_support,
    eglr::volumes::to_string, eglr::volumes::write_space;
}  // namespace volume_names

namespace conformance_names {
using eglr::conformance::Attempt, eglr::conformance::BasicAttempt, eglr::conformance::BasicCase,
    eglr::conformance::BasicSample, eglr::conformance::BasicShadow,
    eglr::conformance::BasicStepResult, eglr::conformance::BasicVector, eglr::conformance::Case,
    eglr::conformance::Cause, eglr::conformance::Failure, eglr::conformance::Findings,
    eglr::conformance::Flag, eglr::conformance::Flags, eglr::conformance::IdFilter,
    eglr::conformance::Interrupted, eglr::conformance::KeptProcesses, eglr::conformance::OwnCases,
    eglr::conformance::Program, eglr::conformance::Result, eglr::conformance::Run,
    eglr::conformance::Sample, eglr::conformance::Shadow, eglr::conformance::StepResult,
    eglr::conformance::SuiteOptions, eglr::conformance::Tally, eglr::conformance::Vector,
    eglr::conformance::diagnosis_of, eglr::conformance::explanation_of, eglr::conformance::has_any,
    eglr::conformance::ids_matching, eglr::conformance::is_mistake, eglr::conformance::keep_running,
    eglr::conformance::likeliest_mistake, eglr::conformance::make_suite,
    eglr::conformance::meaning_of, eglr::conformance::mesh_after, eglr::conformance::mesh_cases,
    eglr::conformance::needs_version_2, eglr::conformance::read_cases,
    eglr::conformance::read_suite, eglr::conformance::require_matches, eglr::conformance::run,
    eglr::conformance::sampled_orders, eglr::conformance::sampled_orders_in,
    eglr::conformance::save_evidence, eglr::conformance::sequence_cases, eglr::conformance::solve,
    eglr::conformance::solve_and_write_suite, eglr::conformance::suite_cases,
    eglr::conformance::tally_of, eglr::conformance::to_string, eglr::conformance::try_checker,
    eglr::conformance::try_input, eglr::conformance::try_refiner, eglr::conformance::try_sequence,
    eglr::conformance::try_suite, eglr::conformance::version_2_cases,
    eglr::conformance::volume_cases, eglr::conformance::write_junit,
    eglr::conformance::write_results_json, eglr::conformance::write_suite;
}  // namespace conformance_names
