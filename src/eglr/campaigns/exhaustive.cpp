#include <algorithm>
#include <mutex>
#include <unordered_map>
#include <utility>

#include "eglr/base/workers.hpp"
#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/either.hpp"
#include "eglr/conformance/growth.hpp"

namespace eglr {

namespace {

/// One bit for each box, in preorder, that says if it is halved.
using TreeCode = std::vector<bool>;

template <std::size_t Axes>
void encode(const BasicBoxTree<Axes>& tree, BoxId id, const PerAxis<int, Axes>& mirrored,
            TreeCode& code) {
  code.push_back(!tree.is_leaf(id));
  if (tree.is_leaf(id)) return;
  const Side first = mirrored[tree.halving_axis(tree.level(id))] == 1 ? Side::high : Side::low;
  encode(tree, tree.child(id, first), mirrored, code);
  encode(tree, tree.child(id, opposite(first)), mirrored, code);
}

/// The same for a tree and all its mirror images.
template <std::size_t Axes>
TreeCode canonical_code(const BasicBoxTree<Axes>& tree) {
  std::vector<TreeCode> codes;
  nd::for_each_index(per_axis<Axes>([](Axis) { return 2; }), [&](const auto& mirrored) {
    encode(tree, 0, mirrored, codes.emplace_back());
  });
  return std::ranges::min(codes);
}

using conformance::Growth;

template <std::size_t Axes>
Growth<Axes> grown_by(const BasicSequence<Axes>& sequence) {
  Growth<Axes> growth(sequence.settings);
  for (const auto& step : sequence.steps) {
    for (int done = 0; done < step.length(); ++done) growth.refine(growth.marked(step.marks));
  }
  return growth;
}

/// The marked leaves, step by step. Replaying them numbers the boxes the same way again.
using Path = std::vector<BoxId>;

template <std::size_t Axes>
class Explorer {
 public:
  Explorer(const BasicSequence<Axes>& start, const std::vector<Claim>& claims)
      : start_(start), origin_(grown_by<Axes>(start)), claims_(claims) {}

  [[nodiscard]] const SpaceOf<Axes>& origin() const { return origin_.space; }

  struct Successor {
    BoxId mark = 0;
    TreeCode code{};
    std::vector<std::string> failures{};
  };

  /// The meshes one mark away that no earlier parent has reached. Safe to call on many threads.
  std::vector<Successor> successors(const Path& path, std::size_t rank) {
    Growth<Axes> parent = origin_;
    for (const BoxId mark : path) parent.refine({mark});
    std::vector<Successor> found;
    for (const BoxId mark : parent.tree.leaves()) {
      Growth<Axes> child = parent;
      try {
        child.refine({mark});
      } catch (const AlgorithmError&) {
        found.push_back({mark, {}, {std::string(algorithm_failure)}});
        continue;
      }
      TreeCode code = canonical_code(child.tree);
      if (!claim_for(code, rank)) continue;
      Successor& successor = found.emplace_back(Successor{mark, std::move(code)});
      for (const Claim claim : check(child.space, claims_, {}, one_thread).failures()) {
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

  [[nodiscard]] BasicSequence<Axes> sequence_of(const Path& path) const {
    BasicSequence<Axes> sequence = start_;
    Growth<Axes> growth = origin_;
    for (std::size_t k = 0; k < path.size(); ++k) {
      // The last mark is never applied, as it may be one on which Algorithm 1 sticks.
      if (k > 0) growth.refine({path[k - 1]});
      sequence.steps.push_back({{.points = {nd::centre(growth.tree.box(path[k]))}}});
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

  BasicSequence<Axes> start_;
  Growth<Axes> origin_;
  std::vector<Claim> claims_;
  std::mutex mutex_;
  std::unordered_map<TreeCode, std::size_t> first_parent_;
};

template <std::size_t Axes>
void require_one_root(const SettingsOf<Axes>& settings) {
  const nd::Start<Axes> start = start_of(settings);
  if (!on_every_axis<Axes>([&](Axis axis) { return start[axis].size() == 2; })) {
    throw InputError("the exhaustive search needs a single root box");
  }
}

template <std::size_t Axes>
BasicExploration<Axes> explored(const BasicSequence<Axes>& start, int max_marks,
                                const std::vector<Claim>& claims, unsigned jobs,
                                const SearchHook<Axes>& go_on) {
  if (jobs == 0) throw InputError("the exhaustive search needs at least one job");
  require_explorable(start.settings);
  Explorer<Axes> explorer(start, claims);
  BasicExploration<Axes> seen{.layers = {1}, .meshes = 1};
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
      for (const auto& successor : successors) {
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

}  // namespace

void require_explorable(const Domain& domain) { require_explorable(Settings{.domain = domain}); }
void require_explorable(const Settings& settings) { require_one_root<2>(settings); }
void require_explorable(const volumes::Settings& settings) { require_one_root<3>(settings); }

Exploration explore(const Sequence& start, int max_marks, const std::vector<Claim>& claims,
                    unsigned jobs, const SearchHook<2>& go_on) {
  return explored<2>(start, max_marks, claims, jobs, go_on);
}

volumes::Exploration volumes::explore(const Sequence& start, int max_marks,
                                      const std::vector<Claim>& claims, unsigned jobs,
                                      const SearchHook<3>& go_on) {
  return explored<3>(start, max_marks, claims, jobs, go_on);
}

}  // namespace eglr
