#include <fmt/format.h>

#include <set>
#include <utility>

#include "eglr/pictures.hpp"
#include "eglr/reports.hpp"

namespace eglr {

namespace {

/// Each picture shows the mesh before a stage, with the lines that the stage adds.
class Illustrator final : public Observer {
 public:
  explicit Illustrator(Mesh mesh) : mesh_(std::move(mesh)) {}

  void on_supports(const BoxTree& tree, std::span<const BoxId> omega,
                   std::span<const BSpline> splines) override {
    series_.emplace_back();
    first_new_box_ = tree.size();
    has_graded_ = false;
    shadows_of_new_boxes_.clear();
    begin("the marked boxes", "red: the marked boxes that are not yet halved");
    for (const BoxId id : omega) show(tree.box(id), Style::solid);
    begin(
        "the supports over the marks",
        fmt::format("purple: the supports of the {} functions over the red boxes", splines.size()));
    for (const BoxId id : omega) show(tree.box(id), Style::solid);
    for (const BSpline& spline : splines) show(support(spline), Style::outline);
    begin(
        "halving the largest cells",
        "amber: the largest cells of those functions' knot grids; red: the lines that halve them");
    level_ = 0;
  }

  void on_refined(const BoxTree& tree, BoxId halved) override {
    show(tree.box(halved), Style::tinted);
    show_new_line(tree);
  }

  void on_shadow(const BoxTree& tree, BoxId beta, std::span<const BoxId> shadow) override {
    beta_ = beta;
    shadow_.assign(shadow.begin(), shadow.end());
    if (beta < first_new_box_ || has_graded_) return;
    shadows_of_new_boxes_.insert({tree.box(beta), Style::solid});
    for (const BoxId id : shadow) {
      if (id < first_new_box_) shadows_of_new_boxes_.insert({tree.box(id), Style::tinted});
    }
  }

  void on_graded(const BoxTree& tree, BoxId /*halved*/) override {
    has_graded_ = true;
    if (tree.level(beta_) != level_) {
      level_ = tree.level(beta_);
      boxes_in_picture_ = tree.size() - 2;
      begin(fmt::format("grading the shadows of level {}", level_),
            "red: boxes that, in their turn, find too large a box in their amber shadow, and the "
            "lines that halve it");
    }
    show(tree.box(beta_), Style::solid);
    for (const BoxId id : shadow_) {
      if (id < boxes_in_picture_) show(tree.box(id), Style::tinted);
    }
    show_new_line(tree);
  }

  void on_iteration(const BoxTree& tree, const Space& space) override {
    if (!has_graded_) {
      begin("the shadows need no grading",
            "red: the new boxes; amber: their shadows, in which no box is too large");
      shown_ = shadows_of_new_boxes_;
    }
    begin("the result", to_string(counts_of(space)) + "; red: the new lines");
    for (const Meshline& line : merged(tree.lines_since(first_new_box_))) {
      show(line.extent(), Style::solid);
    }
    finish();
    share_focus();
  }

  std::vector<std::vector<Picture>> take() { return std::move(series_); }

 private:
  using Style = Highlight::Style;

  void begin(std::string_view title, std::string note) {
    finish();
    mesh_ = mesh_.with(std::exchange(new_lines_, {}));
    series_.back().push_back(
        {mesh_, fmt::format("iteration {}: {}", series_.size(), title), {std::move(note)}});
  }

  void finish() {
    for (const auto& [box, style] : std::exchange(shown_, {})) {
      series_.back().back().highlights.push_back({box, style});
    }
  }

  void show(const Box& box, Style style) { shown_.insert({box, style}); }

  void show_new_line(const BoxTree& tree) {
    new_lines_.push_back(tree.lines_since(tree.size() - 2).front());
    show(new_lines_.back().extent(), Style::solid);
  }

  /// The view must not jump from one picture to the next.
  void share_focus() {
    Box focus = series_.back().front().highlights.front().box;
    for (const Picture& picture : series_.back()) {
      for (const Highlight& highlight : picture.highlights) focus = hull(focus, highlight.box);
    }
    for (Picture& picture : series_.back()) picture.focus = focus;
  }

  std::vector<std::vector<Picture>> series_;
  Mesh mesh_;
  std::vector<Meshline> new_lines_;
  std::set<std::pair<Box, Style>> shown_;
  std::set<std::pair<Box, Style>> shadows_of_new_boxes_;
  BoxId first_new_box_ = 0;
  BoxId boxes_in_picture_ = 0;
  BoxId beta_ = 0;
  std::vector<BoxId> shadow_;
  int level_ = 0;
  bool has_graded_ = false;
};

}  // namespace

std::vector<std::vector<Picture>> pictures_of_step(Refinement& refinement, const Marks& marks) {
  Illustrator illustrator(refinement.space().mesh());
  refinement.step(marks, illustrator);
  return illustrator.take();
}

}  // namespace eglr
