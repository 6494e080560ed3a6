#include <algorithm>
#include <mutex>
#include <unordered_map>
#include <utility>

#include "eglr/base/workers.hpp"
#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"

namespace eglr {

namespace {

/// One bit for each box, in preorder, that says if it is halved.
using TreeCode = std::vector<bool>;

void encode(const BoxTree& tree, BoxId id, const PerAxis<bool>& mirrored, TreeCode& code) {
  code.push_back(!tree.is_leaf(id));
  if (tree.is_leaf(id)) return;
  const Side first = mirrored[tree.halving_axis(tree.level(id))] ? Side::high : Side::low;
  encode(tree, tree.child(id, first), mirrored, code);
  encode(tree, tree.child(id, opposite(first)), mirrored, code);
}

/// The same for a tree and its three mirror images.
TreeCode canonical_code(const BoxTree& tree) {
  std::array<TreeCode, 4> codes;
  for (std::size_t k = 0; k < codes.size(); ++k) encode(tree, 0, {k % 2 == 1, k >= 2}, codes[k]);
  return std::ranges::min(codes);
}

/// The marked leaves, step by step. Replaying them numbers the boxes the same way again.
using Path = std::vector<BoxId>;

class Explorer {
 public:
  Explorer(const Sequence& start, const std::vector<Claim>& claims)
      : start_(start), origin_(start.settings), claims_(claims) {
    apply_steps(start.steps, origin_);
  }

  [[nodiscard]] const Space& origin() const { return origin_.space(); }

  struct Successor {
    BoxId mark = 0;
    TreeCode code{};
    std::vector<std::string> failures{};
  };

  /// The meshes one mark away that no earlier parent has reached. Safe to call on many threads.
  std::vector<Successor> successors(const Path& path, std::size_t rank) {
    ReferenceRefinement parent = origin_;
    for (const BoxId mark : path) parent.step({.boxes = {parent.tree().box(mark)}});
    std::vector<Successor> found;
    for (const BoxId mark : parent.tree().leaves()) {
      ReferenceRefinement child = parent;
      try {
        child.step({.boxes = {parent.tree().box(mark)}});
      } catch (const AlgorithmError&) {
        found.push_back({mark, {}, {std::string(algorithm_failure)}});
        continue;
      }
      TreeCode code = canonical_code(child.tree());
      if (!claim_for(code, rank)) continue;
      Successor& successor = found.emplace_back(Successor{mark, std::move(code)});
      for (const Claim claim : check(child.space(), claims_, {}, one_thread).failures()) {
        successor.failures.emplace_back(name_of(claim));
      }
    }
    return found;
  }

  /// Once all parents up to `rank` are done, this is final.
  bool belongs_to(const TreeCode& code, std::size_t rank) {
    const std::scoped_lock lock(mutex_);
    return !code.empty() && first_parent_.at(code) == rank;
  }

  [[nodiscard]] Sequence sequence_of(const Path& path) const {
    Sequence sequence = start_;
    ReferenceRefinement refinement = origin_;
    for (const BoxId mark : path) {
      // The last mark is never applied, as it may be one on which Algorithm 1 sticks.
      if (sequence != start_) refinement.step(sequence.steps.back().marks);
      sequence.steps.push_back({{.points = {centre(refinement.tree().box(mark))}}});
    }
    return sequence;
  }

 private:
  bool claim_for(const TreeCode& code, std::size_t rank) {
    const std::scoped_lock lock(mutex_);
    const auto [entry, is_new] = first_parent_.try_emplace(code, rank);
    if (!is_new && entry->second <= rank) return false;
    entry->second = rank;
    return true;
  }

  Sequence start_;
  ReferenceRefinement origin_;
  std::vector<Claim> claims_;
  std::mutex mutex_;
  std::unordered_map<TreeCode, std::size_t> first_parent_;
};

}  // namespace

void require_explorable(const Domain& domain) {
  if (domain.root_counts() != PerAxis<int>{1, 1})
    throw InputError("the exhaustive search needs a single root box");
}

Exploration explore(const Sequence& start, int max_marks, const std::vector<Claim>& claims,
                    unsigned jobs, const std::function<bool(const Exploration&)>& go_on) {
  if (jobs == 0) throw InputError("the exhaustive search needs at least one job");
  require_explorable(start.settings.domain);
  Explorer explorer(start, claims);
  Exploration seen{.layers = {1}, .meshes = 1};
  for (const Claim claim : check(explorer.origin(), claims).failures()) {
    seen.failures.emplace(name_of(claim), start);
  }

  std::vector<Path> layer{{}};
  std::size_t rank = 0;  // parents are ranked through all the layers
  bool is_stopped = false;
  for (int marks = 1; marks <= max_marks && !is_stopped; ++marks) {
    const std::size_t first = rank;
    std::vector<Path> next_layer;
    const auto expand = [&](std::size_t parent) {
      return explorer.successors(layer[parent - first], parent);
    };
    work_in_order(first, first + layer.size(), jobs, expand, [&](const auto& successors) {
      for (const Explorer::Successor& successor : successors) {
        Path path = layer[rank - first];
        path.push_back(successor.mark);
        for (const std::string& name : successor.failures) {
          if (!seen.failures.contains(name)) seen.failures[name] = explorer.sequence_of(path);
        }
        if (!explorer.belongs_to(successor.code, rank)) continue;
        ++seen.meshes;
        next_layer.push_back(std::move(path));
      }
      if (++rank == first + layer.size()) seen.layers.push_back(next_layer.size());
      is_stopped = go_on && !go_on(seen);
      return !is_stopped;
    });
    layer = std::move(next_layer);
  }
  return seen;
}

}  // namespace eglr
