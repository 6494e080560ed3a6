// The search through all short sequences.

#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <string>
#include <type_traits>
#include <vector>

#include "eglr/check.hpp"
#include "eglr/refine.hpp"

namespace eglr {

/// What a breadth-first search over single marks has seen.
template <std::size_t Axes>
struct BasicExploration {
  /// For 0, 1, 2, … marks, how many meshes need just that many. Only whole layers are listed.
  std::vector<std::size_t> layers{};
  /// The meshes judged, those of an unfinished layer too.
  std::size_t meshes = 0;
  /// For each way of failing, the start and then as few marks as will do.
  std::map<std::string, BasicSequence<Axes>> failures{};
};

using Exploration = BasicExploration<2>;

/// Is called often, on the search's own thread, and ends it by returning false.
template <std::size_t Axes>
using SearchHook = std::type_identity_t<std::function<bool(const BasicExploration<Axes>&)>>;

/// Throws InputError unless the domain is a single root box, as the mirror images need.
void require_explorable(const Domain& domain);
void require_explorable(const Settings& settings);
void require_explorable(const volumes::Settings& settings);

/// Judges every EG mesh that up to `max_marks` steps of one mark each can make after `start`, once
/// for each class of mirror images. Exchanging axes changes the order of the cuts, so it is no
/// symmetry here. Meshes are compared exactly. The result does not depend on `jobs`.
Exploration explore(const Sequence& start, int max_marks, const std::vector<Claim>& claims,
                    unsigned jobs, const SearchHook<2>& go_on = {});

/// An exploration whose failures are saved.
template <std::size_t Axes>
struct BasicSearch {
  BasicSequence<Axes> start;
  std::vector<Claim> claims;
  std::filesystem::path folder;
  /// The file of `start`, if it has one. It is never written over.
  std::filesystem::path input{};

  [[nodiscard]] std::filesystem::path file_for(const std::string& failure) const;
};

using Search = BasicSearch<2>;

/// Explores, saving each kind of failure at once. Throws InputError first if it could not.
template <std::size_t Axes = 2>
BasicExploration<Axes> run_search(const BasicSearch<Axes>& search, int max_marks, unsigned jobs,
                                  const SearchHook<Axes>& go_on = {});

/// The report for people, and that of schemas/search.schema.json.
template <std::size_t Axes>
std::string search_text(const BasicSearch<Axes>& search, const BasicExploration<Axes>& seen);
template <std::size_t Axes>
void write_search_json(std::ostream& out, const BasicSearch<Axes>& search,
                       const BasicExploration<Axes>& seen);

namespace volumes {

using Exploration = BasicExploration<3>;

Exploration explore(const Sequence& start, int max_marks, const std::vector<Claim>& claims,
                    unsigned jobs, const SearchHook<3>& go_on = {});

}  // namespace volumes

}  // namespace eglr
