// Results as text and as JSON.

#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "eglr/check.hpp"
#include "eglr/operators.hpp"
#include "eglr/space.hpp"

namespace eglr {

struct Counts {
  Degree degree;
  std::size_t boxes = 0;
  std::size_t functions = 0;
};

Counts counts_of(const Space& space);

/// "3044 boxes, 2780 functions, bidegree (2, 2)".
std::string to_string(const Counts& counts);

/// The members "degree", "boxes" and "functions" of a JSON object.
std::string json_members(const Counts& counts);

/// The verdicts as a table for people, with the witnesses spelt out.
std::string report_text(const Report& report);

/// The members "verdicts" and, where known, "dimension" and "rank" of a JSON object.
std::string json_members(const Report& report);

std::string to_json(const Witness& witness);

namespace volumes {

struct Counts {
  Degree degree;
  std::size_t boxes = 0;
  std::size_t functions = 0;
};

// The same for a volume.
Counts counts_of(const Space& space);
std::string to_string(const Counts& counts);
std::string json_members(const Counts& counts);
std::string report_text(const Report& report);
std::string json_members(const Report& report);

}  // namespace volumes

/// What the two sides are called, such as their files.
using SideNames = Compared<std::string>;

/// One sentence for each of the first `at_most` differences of each kind: degree, domain, boxes,
/// lines, functions, weights. Empty if the two are equal.
std::vector<std::string> describe(const Difference& difference, const SideNames& names,
                                  std::size_t at_most = 1);

/// The same as a JSON object, with the number of differences of each kind.
std::string to_json(const Difference& difference, std::size_t at_most);

/// The object of schemas/evaluation.schema.json.
void write_evaluation_json(std::ostream& out, const Evaluation& result);

/// The same for people, a line for each value.
void write_evaluation_text(std::ostream& out, const Evaluation& result);

}  // namespace eglr
