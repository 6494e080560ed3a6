#pragma once

#include <cstddef>
#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/explorer/scene.hpp"
#include "eglr/explorer/snapshot.hpp"
#include "eglr/explorer/window.hpp"

namespace eglr {
class JsonValue;
}

namespace eglr::explorer {

/// All that `eglr explore` knows and does, without HTTP. Requests and answers are the JSON that
/// src/page/server.js describes. Threads may share it. A request that throws changes no mesh.
class Session {
 public:
  /// Starts with the unit square.
  explicit Session(const Limits& limits = {});

  [[nodiscard]] const Limits& limits() const { return limits_; }

  /// `name` is only shown.
  void open(const std::string& name, AnyContents contents);

  /// Throws InputError for a bad request, or one that the mesh does not allow.
  std::string answer(std::string_view text);

 private:
  /// What undo goes back to.
  struct State {
    std::string name;
    Warnings warnings;
    /// A second takes the same steps: under the other grader, or from another mesh.
    std::vector<Snapshot::Pointer> snapshots;
    bool has_other_mesh = false;
  };

  struct Pane {
    Scene scene;
    std::optional<Claim> witness{};
    /// The boxes that the other pane lacks.
    std::vector<Box> own{};
  };

  [[nodiscard]] Snapshot& snapshot() const { return *state_.snapshots.front(); }
  [[nodiscard]] bool is_volume() const { return snapshot().facts().domain.size() == 3; }
  [[nodiscard]] std::size_t pane_in(const JsonValue& request) const;
  [[nodiscard]] Stroke stroke_in(const JsonValue& request) const;
  const std::vector<Pane>& panes();

  // Changes of the mesh.
  template <class Change>
  void change_each(const Change& change);
  void go_to(State state);
  void travel(std::deque<State>& from, std::deque<State>& to);
  void arrive(const std::vector<Interval>& earlier_domain);
  void mark(const JsonValue& request);
  void refine(const std::vector<Stroke>& strokes);
  void undo();
  void choose(const JsonValue& request);
  void compare(const JsonValue& request);

  // Changes of the view.
  void show_whole();
  void cut(const volumes::Slice& slice);
  void move_slice(const JsonValue& request);
  void show_witness(const JsonValue& request);
  void show_trace(const JsonValue& request);

  // Answers.
  std::string decide(bool all, std::unique_lock<std::mutex>& lock);
  std::string inspect(const JsonValue& request);
  std::string save(const JsonValue& request);
  std::string frame();
  std::string pane_json(std::size_t pane);

  std::mutex mutex_;
  Limits limits_;
  State state_;
  std::deque<State> past_;
  std::deque<State> future_;
  /// Counts the changes of state.
  std::size_t revision_ = 0;
  /// Marked, but not yet refined.
  std::vector<Stroke> strokes_;

  Window window_;
  volumes::Slice slice_;
  std::optional<Claim> wanted_witness_;
  /// Empty unless a step is being shown, picture by picture.
  std::vector<Picture> trace_;
  std::size_t traced_ = 0;
  /// Made on demand.
  std::vector<Pane> panes_;
};

}  // namespace eglr::explorer
