#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>

#include "eglr/lr/any_axes.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/reports.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

template <class T>
std::span<const T> leading(const std::vector<T>& values, std::size_t at_most) {
  return std::span(values).first(std::min(at_most, values.size()));
}

template <std::size_t Axes>
std::string spelt(const nd::Box<Axes>& box) {
  return "box " + to_string(box);
}

template <std::size_t Axes>
std::string spelt(const nd::Spline<Axes>& spline) {
  return "function " + to_string(spline);
}

std::string spelt(const Meshline& line) {
  return fmt::format("line {}, multiplicity {}", to_string(line), line.multiplicity);
}

std::string spelt(const volumes::Rectangle& rectangle) {
  return fmt::format("rectangle {}, multiplicity {}", to_string(rectangle), rectangle.multiplicity);
}

void count_the_rest(std::vector<std::string>& rows, std::size_t all, std::size_t at_most) {
  if (all > at_most && at_most > 0) rows.back() += fmt::format(" (and {} more)", all - at_most);
}

template <class T>
void describe_each(std::vector<std::string>& rows, const Compared<std::vector<T>>& only,
                   const SideNames& names, std::size_t at_most) {
  const auto add = [&](const std::vector<T>& values, const std::string& name) {
    for (const T& value : leading(values, at_most)) {
      rows.push_back(fmt::format("only in {}: {}", name, spelt(value)));
    }
    count_the_rest(rows, values.size(), at_most);
  };
  add(only.first, names.first);
  add(only.second, names.second);
}

template <class T>
JsonObject pair_json(const T& first, const T& second) {
  return JsonObject().add("first", first).add("second", second);
}

template <class T>
std::string pair_json(const std::optional<Compared<T>>& pair) {
  return pair ? pair_json(pair->first, pair->second).text() : "null";
}

template <class T, class Spell>
JsonObject counted_json(const std::vector<T>& values, std::size_t at_most, const Spell& spell) {
  return JsonObject()
      .add("count", values.size())
      .add_json("shown", json_list(leading(values, at_most), spell));
}

template <class T>
JsonObject sides_json(const Compared<std::vector<T>>& only, std::size_t at_most) {
  const auto spell = [](const T& value) { return to_json(value); };
  return pair_json(counted_json(only.first, at_most, spell),
                   counted_json(only.second, at_most, spell));
}

}  // namespace

template <std::size_t Axes>
std::vector<std::string> describe(const BasicDifference<Axes>& difference, const SideNames& names,
                                  std::size_t at_most) {
  std::vector<std::string> rows;
  const auto contrast = [&](std::string_view what, const std::string& first,
                            const std::string& second) {
    rows.push_back(
        fmt::format("{}: {} in {}, {} in {}", what, first, names.first, second, names.second));
  };
  if (const auto& degree = difference.degree) {
    contrast(Shapes<Axes>::degree_name, nd::degree_text(degree->first),
             nd::degree_text(degree->second));
  }
  if (const auto& domain = difference.domain) {
    contrast("domain", to_string(domain->first), to_string(domain->second));
  }
  describe_each(rows, difference.boxes, names, at_most);
  describe_each(rows, difference.lines, names, at_most);
  describe_each(rows, difference.functions, names, at_most);
  for (const auto& [spline, weight] : leading(difference.weights, at_most)) {
    contrast("weight of " + to_string(spline), short_text(weight.first), short_text(weight.second));
  }
  count_the_rest(rows, difference.weights.size(), at_most);
  return rows;
}

template <std::size_t Axes>
std::string to_json(const BasicDifference<Axes>& difference, std::size_t at_most) {
  const auto spell_weights = [](const BasicReweighted<Axes>& function) {
    return JsonObject()
        .add_members(json_members(function.spline))
        .add_members(pair_json(function.weight.first, function.weight.second).members())
        .text();
  };
  JsonObject object;
  object.add("equal", difference.empty())
      .add_json("degree", pair_json(difference.degree))
      .add_json("domain", pair_json(difference.domain));
  object.new_line().add("boxes", sides_json(difference.boxes, at_most));
  object.new_line().add("lines", sides_json(difference.lines, at_most));
  object.new_line().add("functions", sides_json(difference.functions, at_most));
  return object.new_line()
      .add("weights", counted_json(difference.weights, at_most, spell_weights))
      .text();
}

template std::vector<std::string> describe(const Difference&, const SideNames&, std::size_t);
template std::string to_json(const Difference&, std::size_t);
template std::vector<std::string> describe(const volumes::Difference&, const SideNames&,
                                           std::size_t);
template std::string to_json(const volumes::Difference&, std::size_t);

}  // namespace eglr
