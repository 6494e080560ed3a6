#include <iterator>
#include <string_view>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/passed_spaces.hpp"

namespace eglr {

namespace {

class Fingerprinter {
 public:
  void add(std::int64_t word) {
    // Two rounds of multiply and fold, so that each bit of the word reaches all of the state.
    state_ ^= static_cast<std::uint64_t>(word);
    for (int round = 0; round < 2; ++round) {
      state_ = (state_ * 0xd1342543de82ef95ULL) + 1;
      state_ ^= state_ >> 32U;
    }
  }

  void add(Integer rest) {
    constexpr int chunk = 60;
    for (; rest.bit_length() > chunk; rest = rest >> chunk) {
      add((rest - ((rest >> chunk) << chunk)).to_int64().value_or(0));
    }
    add(rest.to_int64().value_or(0));
  }

  void add(const Coordinate& value) {
    add(value.odd_numerator());
    add(value.twos());
    if (!value.is_dyadic()) add(value.odd_denominator());
  }

  [[nodiscard]] std::uint64_t result() const { return state_ >> 1U; }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace

std::uint64_t fingerprint(const Mesh& mesh) {
  // The boundary's multiplicities stand for the degree.
  Fingerprinter print;
  for (const Axis axis : both_axes) {
    for (const auto& [at, track] : mesh.tracks(axis)) {
      for (const Meshline& line : track) {
        print.add(std::int64_t{axis == Axis::x ? line.multiplicity : -line.multiplicity});
        for (const Coordinate* value : {&at, &line.span.low, &line.span.high}) print.add(*value);
      }
    }
  }
  return print.result();
}

std::uint64_t fingerprint(const volumes::Mesh& mesh) {
  Fingerprinter print;
  for (const auto& [cut, box, multiplicity] : mesh.rectangles()) {
    // The box is flat on the axis that it cuts.
    print.add(std::int64_t{multiplicity});
    for (const Interval& side : box.values) {
      print.add(side.low);
      print.add(side.high);
    }
  }
  return print.result();
}

template <AnySpace S>
std::uint64_t fingerprint(const S& space, std::uint64_t of_mesh) {
  Fingerprinter print;
  print.add(static_cast<std::int64_t>(of_mesh));
  const auto add_list = [&](const Knots& knots) {
    print.add(std::int64_t{std::ssize(knots)});
    for (const Coordinate& knot : knots) print.add(knot);
  };
  const auto& table = space.table();
  for (const Axis axis : all_axes<S::axes>) {
    if (const auto& start = space.mesh().start()) add_list((*start)[axis]);
    add_list(table.coordinates[axis]);
  }
  print.add(static_cast<std::int64_t>(std::hash<std::string_view>()(
      // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): only bytes are hashed in bulk
      {reinterpret_cast<const char*>(table.table.data()), table.table.size() * sizeof(Tick)})));
  for (const Rational& weight : table.weights) print.add(Coordinate(weight));
  return print.result() + 1;
}

template std::uint64_t fingerprint(const Space&, std::uint64_t);
template std::uint64_t fingerprint(const volumes::Space&, std::uint64_t);

void DistinctCounter::add(std::uint64_t fingerprint) {
  if (!is_exact() && fingerprint > *smallest_.rbegin()) return;
  smallest_.insert(fingerprint);
  if (smallest_.size() > capacity + 1) smallest_.erase(std::prev(smallest_.end()));
}

std::uint64_t DistinctCounter::count() const {
  if (is_exact()) return smallest_.size();
  const Integer estimate = floor_divide(Integer(capacity) << 63, *smallest_.rbegin());
  return static_cast<std::uint64_t>(estimate.to_int64().value_or(0));
}

}  // namespace eglr
