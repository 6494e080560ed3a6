#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <vector>

#include "eglr/reports.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

std::string_view pick(Outcome outcome, const std::array<std::string_view, 3>& words) {
  return words.at(static_cast<std::size_t>(outcome));
}

/// The functions that the summary only counts, as a list or as a relation.
std::string functions_text(const Witness& witness) {
  const bool is_relation = !witness.coefficients.empty();
  if (!is_relation && witness.boxes.empty()) return {};
  std::string text;
  for (std::size_t i = 0; i < witness.functions.size(); ++i) {
    std::string factor;
    if (is_relation) {
      const Rational& coefficient = witness.coefficients[i];
      const std::string_view sign = coefficient.sign() < 0 ? "  -" : "  +";
      factor = fmt::format("{} {} ", i == 0 ? "0 =" : sign,
                           (coefficient * coefficient.sign()).to_string());
    }
    text += fmt::format("      {}{}\n", factor, to_string(witness.functions[i]));
  }
  return text;
}

}  // namespace

Counts counts_of(const Space& space) {
  return {space.mesh().degree(), space.mesh().box_count(), space.function_list().size()};
}

std::string to_string(const Counts& counts) {
  return fmt::format("{} {}, {} functions, bidegree ({}, {})", counts.boxes,
                     counts.boxes == 1 ? "box" : "boxes", counts.functions, counts.degree.x,
                     counts.degree.y);
}

std::string json_members(const Counts& counts) {
  return fmt::format(R"("degree": {}, "boxes": {}, "functions": {})", to_json(counts.degree),
                     counts.boxes, counts.functions);
}

std::string report_text(const Report& report) {
  std::string text;
  for (const auto& [claim, verdict] : report.verdicts) {
    text += fmt::format("  {:<20}{}{}\n{}", name_of(claim),
                        pick(verdict.outcome, {"holds", "FAILS: ", "does not apply: "}),
                        verdict.witness.summary, functions_text(verdict.witness));
  }
  if (report.dimension && report.rank) {
    text += fmt::format("dimension {}, rank {}\n", *report.dimension, *report.rank);
  }
  const std::size_t failed = report.failures().size();
  if (failed == 0) return text + "every verdict holds\n";
  return text + fmt::format("{} of {} verdicts failed\n", failed, report.verdicts.size());
}

std::string to_json(const Witness& witness) {
  std::string text = R"({"summary": )" + json_string(witness.summary);
  const auto add = [&](std::string_view key, const auto& list) {
    if (!list.empty()) text += fmt::format(R"(, "{}": {})", key, to_json(list));
  };
  add("boxes", witness.boxes);
  add("lines", witness.lines);
  add("functions", witness.functions);
  add("coefficients", witness.coefficients);
  return text + '}';
}

std::string json_members(const Report& report) {
  std::string text;
  if (report.dimension) text += fmt::format(R"("dimension": {}, )", *report.dimension);
  if (report.rank) text += fmt::format(R"("rank": {}, )", *report.rank);
  std::vector<std::string> verdicts;
  verdicts.reserve(report.verdicts.size());
  for (const auto& [claim, verdict] : report.verdicts) {
    verdicts.push_back(fmt::format(R"("{}": {{"holds": {}, "witness": {}}})", name_of(claim),
                                   pick(verdict.outcome, {"true", "false", "null"}),
                                   verdict.holds() ? "null" : to_json(verdict.witness)));
  }
  return text + fmt::format("\"verdicts\": {{\n  {}\n }}", fmt::join(verdicts, ",\n  "));
}

}  // namespace eglr
