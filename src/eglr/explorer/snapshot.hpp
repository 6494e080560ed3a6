#pragma once

#include <cstddef>
#include <iosfwd>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "eglr/explorer/stroke.hpp"
#include "eglr/files.hpp"

namespace eglr::explorer {

/// The settings that a user picks, for any number of axes.
struct Choices {
  std::vector<int> degree;
  Variant variant = Variant::horizontal;
  Grader grader = Grader::nested;
  Strategy strategy = Strategy::eg;
};

struct Facts {
  Choices choices;
  std::vector<Interval> domain;
  /// How many of the sequence's steps are taken, and how many it has, repeats included.
  std::size_t step = 0;
  std::size_t steps = 0;
  bool starts_from_mesh = false;
  std::size_t boxes = 0;
  std::size_t functions = 0;
};

struct Finding {
  Outcome outcome = Outcome::holds;
  std::string summary;
  /// The first part of a failure's witness, if it has any.
  std::vector<Interval> place;
};

/// A box and the functions over it.
struct Cover {
  struct Entry {
    std::size_t position = 0;
    std::string knots;
    Rational weight;
    Box support;
  };

  std::string box;
  std::size_t count = 0;
  /// Only the first, if they are very many.
  std::vector<Entry> functions;
};

/// A file and some steps from it, in the plane or in a volume. Its mesh never changes: each change
/// gives another snapshot, or throws and loses nothing. A slice has no effect in the plane.
class Snapshot {
 public:
  using Pointer = std::shared_ptr<Snapshot>;

  /// At the end of the file's sequence, or at its mesh.
  static Pointer of(AnyContents contents, const Limits& limits);

  Snapshot() = default;
  Snapshot(const Snapshot&) = delete;
  Snapshot(Snapshot&&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;
  Snapshot& operator=(Snapshot&&) = delete;
  virtual ~Snapshot() = default;

  [[nodiscard]] virtual const Facts& facts() const = 0;

  /// One step further, in place of the steps not yet taken. Without strokes it repeats the last.
  virtual Pointer refined(std::span<const Stroke> strokes) = 0;
  virtual Pointer at_step(std::size_t step) = 0;
  /// The same steps from the same start.
  virtual Pointer with(const Choices& choices) = 0;

  /// Drops what can be made again.
  virtual void shrink() = 0;

  /// With the witness of a claim that was found to fail.
  virtual Picture picture(const volumes::Slice& slice, std::optional<Claim> failed) = 0;
  virtual std::vector<Box> marked(std::span<const Stroke> strokes, const volumes::Slice& slice) = 0;
  virtual Cover cover(const Point& point, const volumes::Slice& slice) = 0;
  /// The axis along which Algorithm 2 casts the shadow of a box; none for a root, or without EG.
  [[nodiscard]] virtual std::optional<Axis> shadow_axis(int level) const = 0;
  /// The pictures of the last step taken. Throws InputError in a volume, or without EG.
  virtual std::vector<Picture> trace() = 0;

  [[nodiscard]] virtual const std::map<Claim, Finding>& findings() const = 0;
  /// Adds to the findings. `lock` guards the snapshot, and is open while the claims are decided.
  virtual void decide(std::span<const Claim> claims, std::unique_lock<std::mutex>& lock) = 0;

  virtual Warnings write(std::ostream& out, OutputFormat format, const volumes::Slice& slice) = 0;
  /// Writes the steps taken, for `eglr refine` to replay, and returns the file's name.
  virtual std::string write_steps(std::ostream& out) const = 0;
};

}  // namespace eglr::explorer
