#include "eglr/conformance.hpp"

namespace eglr::conformance {

std::string_view meaning_of(Flag flag) {
  switch (flag) {
    case Flag::shadow_turned:
      return "the shadow runs along the line that made the box, not across it";
    case Flag::shadow_short:
      return "the shadow stops one line early";
    case Flag::shadow_long:
      return "the shadow stops one line late";
    case Flag::degrees_swapped:
      return "the shadow's length comes from the other axis's degree";
    case Flag::all_at_once:
      return "all the too large boxes of a shadow are halved at once, not the closest first";
    case Flag::largest_first:
      return "the grader goes from large boxes to small ones";
    case Flag::no_grading:
      return "the grader is left out";
    case Flag::marked_only:
      return "the marked boxes are halved, not the largest cells of the B-splines over them";
    case Flag::one_at_a_time:
      return "the marked boxes are refined one at a time, not all together";
    case Flag::one_iteration:
      return "Algorithm 1 stops after one iteration";
    case Flag::other_grader:
      return "the printed grader stands in for the nested one, or the reverse";
    case Flag::other_variant:
      return "squares are halved the wrong way";
    case Flag::several_iterations:
      return "a step needs more than one iteration of Algorithm 1";
    case Flag::vertical:
      return "the variant is vertical-major";
    case Flag::printed:
      return "the grader is Algorithm 2 as printed";
    case Flag::unequal_degrees:
      return "the two degrees differ";
    case Flag::high_degree:
      return "a degree is above 3";
    case Flag::boundary:
      return "a mark lies on the boundary, where shadows are cut short and knots repeat";
    case Flag::on_line:
      return "a mark lies on a meshline, or only touches a box";
    case Flag::curve:
      return "the marks lie along a curve";
    case Flag::marks:
      return "a step has boxes, no marks or several marks, or is repeated no times";
    case Flag::domain:
      return "the domain is not one root box on the unit square";
    case Flag::deep:
      return "an axis is halved more than 26 times, where tolerances merge knots";
    case Flag::beyond_double:
      return "a coordinate needs more than the 53 bits of a double";
    case Flag::paper:
      return "an example of the paper, at a smaller size";
    case Flag::counterexample:
      return "the preprint cannot be followed to the letter here";
    case Flag::multiplicity:
      return "an inner line is multiple";
    case Flag::version_2:
      return "the files need version 2";
    case Flag::start:
      return "the start is a tensor mesh given by its knots";
    case Flag::region:
      return "the marks fill a region";
    case Flag::invalid:
      break;
  }
  return "a verdict must fail";
}

}  // namespace eglr::conformance
