// EG as the paper has it: the box tree, the shadow, and Algorithms 1 and 2.

#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "eglr/mesh.hpp"
#include "eglr/settings.hpp"
#include "eglr/volume_space.hpp"

namespace eglr {

template <std::size_t Axes>
class BasicRoots;

/// Boxes are numbered in the order in which they were made.
using BoxId = std::size_t;

/// The boxes of an EG mesh (the leaves) with all their ancestors (the halved boxes).
/// A box's level counts the halvings since its root. Diameters are measured with each root as a
/// unit square. They fall strictly with level, so the paper's "diam(β′) > s·diam(β)" is "level(β′)
/// < level(β) − 1".
template <std::size_t Axes>
class BasicBoxTree {
 public:
  using Box = BasicBox<Coordinate, Axes>;

  /// Needs an open start, with its ends listed once.
  BasicBoxTree(PerAxis<Knots, Axes> start, Variant variant, const Limits& limits);

  explicit BasicBoxTree(const Domain& domain = {}, Variant variant = Variant::horizontal,
                        const Limits& limits = {})
    requires(Axes == 2)
      : BasicBoxTree(start_within(domain, limits), variant, limits) {}

  [[nodiscard]] const Box& domain() const { return bounds_; }
  /// Leaves and halved boxes together.
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t leaf_count() const { return (size() + root_count()) / 2; }
  /// The level of the smallest boxes.
  [[nodiscard]] int depth() const { return static_cast<int>(levels_.size()) - 1; }

  [[nodiscard]] const Box& box(BoxId id) const { return nodes_.at(id).box; }
  [[nodiscard]] int level(BoxId id) const { return nodes_.at(id).level; }
  [[nodiscard]] bool is_leaf(BoxId id) const { return nodes_.at(id).low_child == none; }
  /// Needs a box that is no root.
  [[nodiscard]] BoxId parent(BoxId id) const { return nodes_.at(id).parent; }
  /// Needs a halved box.
  [[nodiscard]] BoxId child(BoxId id, Side side) const {
    return nodes_.at(id).low_child + (side == Side::high ? 1 : 0);
  }
  /// The axis that is cut when a box of this level is halved.
  [[nodiscard]] Axis halving_axis(int level) const;

  /// That of the line `axis` = `at` inside the domain: above 1 only on a line of the start.
  [[nodiscard]] int multiplicity(Axis axis, const Coordinate& at) const;

  /// The length of a span within a root, with that root as 1.
  [[nodiscard]] Coordinate share_of_root(Axis axis, const Interval& span) const;

  /// The leaves and halved boxes of a level from 0 to depth().
  [[nodiscard]] const std::vector<BoxId>& boxes_of_level(int level) const {
    return levels_.at(static_cast<std::size_t>(level));
  }
  [[nodiscard]] std::vector<BoxId> leaves() const;
  [[nodiscard]] std::vector<BoxId> leaves_of_level(int level) const;

  /// The leaves that pass `test`, which must also pass every ancestor of such a leaf.
  template <class Test>
  [[nodiscard]] std::vector<BoxId> leaves_where(const Test& test) const {
    std::vector<BoxId> found;
    std::vector<BoxId> pending = boxes_of_level(0);
    while (!pending.empty()) {
      const BoxId id = pending.back();
      pending.pop_back();
      if (!test(box(id))) continue;
      if (is_leaf(id)) {
        found.push_back(id);
      } else {
        pending.insert(pending.end(), {child(id, Side::low), child(id, Side::high)});
      }
    }
    return found;
  }

  /// The leaves across one edge of a box that overlap `strip` on the other axes.
  [[nodiscard]] std::vector<BoxId> beside(BoxId id, Axis axis, Side side, const Box& strip) const;
  [[nodiscard]] std::vector<BoxId> beside(BoxId id, Axis axis, Side side,
                                          const Interval& strip) const
    requires(Axes == 2)
  {
    return beside(id, axis, side, Box{strip, strip});
  }

  /// The leaf or halved box with just these coordinates. Linear in its level.
  [[nodiscard]] std::optional<BoxId> find(const Box& wanted) const;

  /// Halves a leaf. Throws InputError if it is none, and LimitError past a limit.
  void halve(BoxId leaf);
  /// Takes back the halvings since the tree had `earlier_size` boxes.
  void undo_since(std::size_t earlier_size);
  /// The lines of the halvings since the tree had `earlier_size` boxes.
  [[nodiscard]] std::vector<WallOf<Axes>> lines_since(std::size_t earlier_size) const;

  /// The leaves as a mesh.
  [[nodiscard]] MeshOf<Axes> mesh(const PerAxis<int, Axes>& degree) const;

 private:
  static Start start_within(const Domain& domain, const Limits& limits) {
    require_valid(domain, limits);
    return domain.start();
  }

  static constexpr BoxId none = std::numeric_limits<BoxId>::max();

  struct Node {
    Box box;
    int level = 0;
    BoxId parent = none;
    BoxId low_child = none;  // the high child follows it
  };

  [[nodiscard]] std::size_t root_count() const { return levels_.front().size(); }
  [[nodiscard]] std::size_t root_stride(Axis axis) const;
  void add(Node node);
  void collect_along_edge(BoxId id, Axis axis, Side edge, const Box& strip,
                          std::vector<BoxId>& found) const;

  PerAxis<Knots, Axes> start_;
  std::shared_ptr<const BasicRoots<Axes>> roots_;
  Box bounds_;
  Variant variant_;
  Limits limits_;
  std::vector<Node> nodes_;
  std::vector<std::vector<BoxId>> levels_;
};

using BoxTree = BasicBoxTree<2>;

/// The marked leaves, each once.
/// Throws InputError if a point is outside the domain, a curve misses it, or a box is no leaf.
template <std::size_t Axes>
std::vector<BoxId> marked_leaves(const BasicBoxTree<Axes>& tree,
                                 const std::type_identity_t<BasicMarks<Axes>>& marks);

/// The generalized shadow S A of section 3.1, on any LR mesh: the boxes of A and those in the
/// strips that run from them along `axis`, both ways, out to the (p + 1)-th crossing line. A box's
/// own edge is the first, lines count with their multiplicity, and touching does not count.
/// The result is sorted. Throws InputError if A holds anything but boxes of the mesh.
/// O(n log n) in the mesh.
std::vector<Box> shadow(const Mesh& mesh, std::span<const Box> boxes, Axis axis);

/// The same shadow for one box of a tree, which may be halved: the leaves of S β outside β.
/// Costs in proportion to the answer.
template <std::size_t Axes>
std::vector<BoxId> shadow(const BasicBoxTree<Axes>& tree, BoxId beta, Axis axis, int degree);

/// Watches Algorithms 1 and 2 at work. Override what you need; the rest does nothing.
template <std::size_t Axes>
class BasicObserver {
 public:
  using Tree = BasicBoxTree<Axes>;

  BasicObserver() = default;
  BasicObserver(const BasicObserver&) = default;
  BasicObserver(BasicObserver&&) = default;
  BasicObserver& operator=(const BasicObserver&) = default;
  BasicObserver& operator=(BasicObserver&&) = default;
  virtual ~BasicObserver() = default;

  /// An iteration of Algorithm 1 begins: ω, and L_ω, the B-splines whose supports meet it.
  virtual void on_supports(const Tree& /*tree*/, std::span<const BoxId> /*omega*/,
                           std::span<const PerAxis<Knots, Axes>> /*splines*/) {}
  /// Algorithm 2 looks at the shadow of β: once, and again after each halving in it.
  virtual void on_shadow(const Tree& /*tree*/, BoxId /*beta*/, std::span<const BoxId> /*shadow*/) {}
  /// Algorithm 1 has halved one of the largest cells.
  virtual void on_refined(const Tree& /*tree*/, BoxId /*halved*/) {}
  /// Algorithm 2 has halved a box that was too large for the last shadow.
  virtual void on_graded(const Tree& /*tree*/, BoxId /*halved*/) {}
  /// The iteration has ended, with the functions brought up to date.
  virtual void on_iteration(const Tree& /*tree*/, const SpaceOf<Axes>& /*space*/) {}

  /// The observer that watches nothing.
  static BasicObserver& none() {
    static BasicObserver idle;
    return idle;
  }
};

using Observer = BasicObserver<2>;

/// Permutes the boxes of one size before they are visited. The paper leaves their order open.
using VisitingOrder = std::function<void(std::vector<BoxId>&)>;

/// Algorithm 2, EGgrader: halves boxes until no shadow holds a box that is too large.
/// Looks at the shadow of every box, so it is at least linear in the tree.
template <std::size_t Axes>
void eg_grader(BasicBoxTree<Axes>& tree, const PerAxis<int, Axes>& degree, Grader grader,
               BasicObserver<Axes>& observer = BasicObserver<Axes>::none(),
               const VisitingOrder& order = {});

/// Algorithm 1, EGstrategy: refines until every leaf in `omega` is halved.
/// `space` must be that of the tree's mesh; `grade` stands for EGgrader.
/// If it throws, both are as the last whole iteration left them. An iteration is about linear in
/// the mesh.
template <std::size_t Axes>
void eg_strategy(BasicBoxTree<Axes>& tree, SpaceOf<Axes>& space, std::vector<BoxId> omega,
                 const std::type_identity_t<std::function<void(BasicBoxTree<Axes>&)>>& grade,
                 BasicObserver<Axes>& observer = BasicObserver<Axes>::none());

/// The reference engine: a box tree and its LR B-splines, refined by Algorithm 1. A value type.
template <std::size_t Axes>
class BasicReferenceRefinement final : public BasicRefiner<Axes> {
 public:
  /// Starts from the root boxes. Throws InputError for a bad degree, domain or strategy.
  explicit BasicReferenceRefinement(const SettingsOf<Axes>& settings = {},
                                    const Limits& limits = {});

  /// Continues from a tree that has the domain and variant of `settings`, and from its space if
  /// that is at hand.
  BasicReferenceRefinement(BasicBoxTree<Axes> tree, const SettingsOf<Axes>& settings,
                           std::optional<SpaceOf<Axes>> space = {});

  void step(const BasicMarks<Axes>& marks) override { step(marks, BasicObserver<Axes>::none()); }
  void step(const BasicMarks<Axes>& marks, BasicObserver<Axes>& observer);

  [[nodiscard]] const SettingsOf<Axes>& settings() const { return settings_; }
  [[nodiscard]] const BasicBoxTree<Axes>& tree() const { return tree_; }
  [[nodiscard]] HeldSpace<Axes> space() const override { return space_; }
  [[nodiscard]] std::size_t box_count() const override { return tree_.leaf_count(); }
  [[nodiscard]] BasicBox<Coordinate, Axes> box_at(
      const PerAxis<Rational, Axes>& point) const override {
    return tree_.box(marked_leaves(tree_, {.points = {point}}).front());
  }

 private:
  SettingsOf<Axes> settings_;
  BasicBoxTree<Axes> tree_;
  SpaceOf<Axes> space_;
};

using ReferenceRefinement = BasicReferenceRefinement<2>;

}  // namespace eglr
