#include <fmt/format.h>

#include <array>
#include <vector>

#include "eglr/lr/any_axes.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/reports.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

std::string_view pick(Outcome outcome, const std::array<std::string_view, 3>& words) {
  return words.at(static_cast<std::size_t>(outcome));
}

/// The functions that the summary only counts, as a list or as a relation.
template <std::size_t Axes>
std::string functions_text(const BasicWitness<Axes>& witness) {
  const bool is_relation = !witness.coefficients.empty();
  if (!is_relation && witness.boxes.empty()) return {};
  std::string text;
  for (std::size_t i = 0; i < witness.functions.size(); ++i) {
    std::string factor;
    if (is_relation) {
      const Rational& coefficient = witness.coefficients[i];
      const std::string_view sign = coefficient.sign() < 0 ? "  -" : "  +";
      factor = fmt::format("{} {} ", i == 0 ? "0 =" : sign,
                           short_text(coefficient * coefficient.sign()));
    }
    text += fmt::format("      {}{}\n", factor, to_string(witness.functions[i]));
  }
  return text;
}

template <std::size_t Axes>
std::string measure_text(const BasicReport<Axes>& report, Claim claim) {
  const auto measure = report.measures.find(claim);
  if (measure == report.measures.end()) return {};
  std::string text =
      fmt::format(" (worst {}; the start allows {})", short_text(measure->second.worst),
                  short_text(measure->second.bound));
  if (claim == Claim::a2 && report.a2_left_out) {
    text +=
        fmt::format("\n      {}s of full multiplicity are left out; across them the worst is {}",
                    Shapes<Axes>::wall_name, short_text(*report.a2_left_out));
  }
  return text;
}

}  // namespace

template <std::size_t Axes>
std::string report_text(const BasicReport<Axes>& report) {
  std::string text;
  for (const auto& [claim, verdict] : report.verdicts) {
    text += fmt::format("  {:<20}{}{}{}\n{}", name_of(claim),
                        pick(verdict.outcome, {"holds", "FAILS: ", "does not apply: "}),
                        verdict.witness.summary, measure_text(report, claim),
                        functions_text(verdict.witness));
  }
  if (report.dimension && report.rank) {
    text += fmt::format("dimension {}, rank {}\n", *report.dimension, *report.rank);
  }
  const std::size_t failed = report.failures().size();
  const std::size_t checked = report.verdicts.size();
  if (failed > 0) return text + fmt::format("{} of {} verdicts failed\n", failed, checked);
  if (checked == all_claims.size()) return text + "every verdict holds\n";
  return text + fmt::format("no failure, but only {} of the {} verdicts {} checked\n", checked,
                            all_claims.size(), checked == 1 ? "was" : "were");
}

template <std::size_t Axes>
std::string to_json(const BasicWitness<Axes>& witness) {
  JsonObject object;
  object.add("summary", witness.summary);
  const auto add = [&](std::string_view key, const auto& list) {
    if (!list.empty()) object.add(key, list);
  };
  add("boxes", witness.boxes);
  add("lines", witness.lines);
  add("functions", witness.functions);
  add("coefficients", witness.coefficients);
  return object.text();
}

template <std::size_t Axes>
std::string json_members(const BasicReport<Axes>& report) {
  JsonObject verdicts;
  for (const auto& [claim, verdict] : report.verdicts) {
    JsonObject entry;
    entry.add_json("holds", pick(verdict.outcome, {"true", "false", "null"}))
        .add_json("witness", verdict.holds() ? "null" : to_json(verdict.witness));
    if (const auto measure = report.measures.find(claim); measure != report.measures.end()) {
      entry.add("worst", measure->second.worst).add("bound", measure->second.bound);
    }
    if (claim == Claim::a2 && report.a2_left_out) entry.add("worst_left_out", *report.a2_left_out);
    verdicts.new_line(2).add(name_of(claim), entry);
  }
  JsonObject object;
  if (report.dimension) object.add("dimension", *report.dimension);
  if (report.rank) object.add("rank", *report.rank);
  return object.add_json("verdicts", verdicts.opening() + "\n }").members();
}

template <std::size_t Axes>
std::string to_string(const BasicCounts<Axes>& counts) {
  return fmt::format("{} {}, {} functions, {} {}", counts.boxes,
                     counts.boxes == 1 ? "box" : "boxes", counts.functions,
                     Shapes<Axes>::degree_name, nd::degree_text(counts.degree));
}

template <std::size_t Axes>
std::string json_members(const BasicCounts<Axes>& counts) {
  return JsonObject()
      .add("degree", counts.degree)
      .add("boxes", counts.boxes)
      .add("functions", counts.functions)
      .members();
}

Counts counts_of(const Space& space) {
  return {space.mesh().degree(), space.mesh().box_count(), space.table().size()};
}

volumes::Counts volumes::counts_of(const Space& space) {
  return {space.mesh().degree(), space.mesh().box_count(), space.table().size()};
}

template std::string to_string(const Counts&);
template std::string json_members(const Counts&);
template std::string report_text(const Report&);
template std::string json_members(const Report&);
template std::string to_json(const Witness&);
template std::string to_string(const volumes::Counts&);
template std::string json_members(const volumes::Counts&);
template std::string report_text(const volumes::Report&);
template std::string json_members(const volumes::Report&);
template std::string to_json(const volumes::Witness&);

}  // namespace eglr
