// Results as text and as JSON.

#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "eglr/check.hpp"
#include "eglr/difference.hpp"
#include "eglr/operators.hpp"

namespace eglr {

template <std::size_t Axes>
struct BasicCounts {
  PerAxis<int, Axes> degree;
  std::size_t boxes = 0;
  std::size_t functions = 0;
};

using Counts = BasicCounts<2>;

Counts counts_of(const Space& space);

namespace volumes {
using Counts = BasicCounts<3>;
Counts counts_of(const Space& space);
}  // namespace volumes

/// "3044 boxes, 2780 functions, bidegree (2, 2)".
template <std::size_t Axes = 2>
std::string to_string(const BasicCounts<Axes>& counts);

/// The members "degree", "boxes" and "functions" of a JSON object.
template <std::size_t Axes = 2>
std::string json_members(const BasicCounts<Axes>& counts);

/// The verdicts as a table for people, with the witnesses spelt out.
template <std::size_t Axes = 2>
std::string report_text(const BasicReport<Axes>& report);

/// The members "verdicts" and, where known, "dimension" and "rank" of a JSON object.
template <std::size_t Axes = 2>
std::string json_members(const BasicReport<Axes>& report);

template <std::size_t Axes = 2>
std::string to_json(const BasicWitness<Axes>& witness);

/// What the two sides are called, such as their files.
using SideNames = Compared<std::string>;

/// One sentence for each of the first `at_most` differences of each kind: degree, domain, boxes,
/// lines, functions, weights. Empty if the two are equal.
template <std::size_t Axes = 2>
std::vector<std::string> describe(const BasicDifference<Axes>& difference, const SideNames& names,
                                  std::size_t at_most = 1);

/// The same as a JSON object, with the number of differences of each kind.
template <std::size_t Axes = 2>
std::string to_json(const BasicDifference<Axes>& difference, std::size_t at_most);

/// The object of schemas/evaluation.schema.json.
void write_evaluation_json(std::ostream& out, const Evaluation& result);

/// The same for people, a line for each value.
void write_evaluation_text(std::ostream& out, const Evaluation& result);

}  // namespace eglr
