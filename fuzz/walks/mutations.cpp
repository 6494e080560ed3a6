// libFuzzer's hooks for changing an input. They work on whole moves, and mostly on the last ones,
// as the meshes before those are made already.

#include <algorithm>

#include "dice.hpp"
#include "eglr/walks.hpp"
#include "input.hpp"
#include "run.hpp"

namespace eglr::fuzz {

namespace {

template <class Part>
Part random_part(Choices& choices) {
  Part part{};
  for (std::uint8_t& byte : part) byte = static_cast<std::uint8_t>(choices.below(256));
  return part;
}

/// One choice changes: mostly an early one, since not all of a setup is read.
void change_a_choice(Choices& choices, std::span<std::uint8_t> part) {
  const std::size_t reach =
      choices.one_in(4) ? part.size() : std::min<std::size_t>(part.size(), 16);
  const std::size_t at = choices.below(reach);
  part[at] = static_cast<std::uint8_t>(choices.below(256));
}

/// A new move, an earlier one again, or an earlier one with a change.
Input::Move some_move(Choices& choices, const Input& input) {
  if (input.moves.empty() || choices.one_in(2)) return random_part<Input::Move>(choices);
  Input::Move move = choices.one_in(2) ? input.moves.back() : choices.among(input.moves);
  if (choices.one_in(2)) change_a_choice(choices, move);
  return move;
}

/// Every step after the change has to be taken again.
void change_the_past(Choices& choices, Input& input) {
  const auto at =
      input.moves.begin() + choices.between(0, static_cast<int>(input.moves.size()) - 1);
  switch (choices.below(4)) {
    case 0:
      input.moves.erase(at);
      break;
    case 1:
      input.moves.insert(at, some_move(choices, input));
      break;
    case 2:
      change_a_choice(choices, *at);
      break;
    default:
      change_a_choice(choices, input.setup);
  }
}

void mutate(Choices& choices, Input& input) {
  const std::size_t kept = moves_within_limits(input);
  // Just under the limit, most moves would be refused.
  const bool is_full = kept < input.moves.size() || kept == Input::max_moves;
  input.moves.resize(is_full ? kept - choices.below((kept / 2) + 1) : kept);
  int added = 1;
  if (input.moves.empty() || choices.one_in(64)) {
    input.setup = random_part<Input::Setup>(choices);
    input.moves.clear();
    added = choices.between(1, 10);
  } else if (choices.one_in(32)) {
    return change_the_past(choices, input);
  } else if (choices.one_in(3)) {
    input.moves.pop_back();
  }
  for (; added > 0; --added) input.moves.push_back(some_move(choices, input));
}

std::size_t put(const Input& input, std::span<std::uint8_t> room) {
  const std::string bytes = input.prefix(std::min(input.moves.size(), Input::max_moves));
  const std::size_t size = std::min(bytes.size(), room.size());
  std::copy_n(bytes.begin(), size, room.begin());
  return size;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  const auto bytes = dice(seed);
  Choices choices(bytes);
  Input input({data, size});
  mutate(choices, input);
  return put(input, {data, max_size});
}

/// The beginning of one walk, then a few moves of another.
extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second,
                                                 std::size_t second_size, std::uint8_t* out,
                                                 std::size_t max_size, unsigned seed) {
  const auto bytes = dice(seed);
  Choices choices(bytes);
  Input input({first, first_size});
  const Input donor({second, second_size});
  // libFuzzer asks for this as often as for a mutation, and mutates if it gets nothing.
  if (donor.moves.empty() || !choices.one_in(8)) return 0;
  const std::size_t count = std::min(donor.moves.size(), 1 + choices.below(3));
  const std::size_t kept = moves_within_limits(input);
  input.moves.resize(kept - std::min(kept, choices.below(count + 2)));
  const auto moves = std::span(donor.moves).last(count);
  input.moves.insert(input.moves.end(), moves.begin(), moves.end());
  return put(input, {out, max_size});
}

}  // namespace eglr::fuzz
