#pragma once

#include <string>

#include "eglr/verify/check.hpp"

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

}  // namespace eglr
