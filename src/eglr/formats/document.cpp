#include <fstream>
#include <sstream>
#include <utility>

#include "eglr/files.hpp"
#include "eglr/formats/foreign_file.hpp"
#include "eglr/formats/g2_file.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/own_file.hpp"
#include "eglr/formats/patch_list.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/scanner.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

/// Enough of a text to tell its format by: all, or at least to the end of its first word.
std::string head_of(TextDecoder& text) {
  std::string head;
  for (std::size_t examined = 0;;) {
    const std::string_view block = text.next();
    head += block;
    if (block.empty()) return head;
    if (head.size() < 2 * examined) continue;
    examined = head.size();
    const std::string_view first = Scanner(head).peek();
    if (first.data() + first.size() < head.data() + head.size()) return head;
  }
}

PatchList patches_in(std::istream& in, const Limits& limits, const Reading& reading,
                     PatchList::Taking taking) {
  PatchList patches(limits, reading, taking);
  TextDecoder text(in);
  const std::string head = head_of(text);
  require_some_text(head);
  const TextBlocks blocks = blocks_of(head, [&] { return text.next(); });

  // Comments aside, a .g2 file begins with a class of three digits and an .lr file with an order.
  const std::string_view first = Scanner(head).peek();
  const bool is_number =
      !first.empty() && first.find_first_not_of("0123456789") == std::string_view::npos;
  const std::string_view comments(head.data(), first.data());
  try {
    if (comments.find("LRSPLINE") != std::string_view::npos || (is_number && first.size() < 3)) {
      read_lr_patches(blocks, patches);
    } else if (is_number) {
      read_g2_patches(blocks, patches);
    } else {
      read_own_file(blocks, patches);
    }
  } catch (const InputError&) {
    const auto kind = foreign_kind(head);
    if (!kind) throw;
    throw InputError(
        "this is " + std::string(*kind) +
        "; eglr reads meshes as its own JSON, as .lr (LRsplines) and as .g2 (GoTools)");
  }
  return patches;
}

template <class Parse>
auto from_file(const std::filesystem::path& path, const Parse& parse) {
  const std::string name = printable(path.string());
  try {
    std::ifstream in = open_input(path);
    return parse(in);
  } catch (const SeveralPatches& error) {
    throw SeveralPatches(name + ": " + error.what());
  } catch (const InputError&) {
    rethrow_at(name);
  }
}

Document without_contradictions(Contents contents) {
  if (!contents.contradictions.empty()) throw InputError(contents.contradictions.front());
  return std::move(contents.document);
}

}  // namespace

Contents parse_contents(std::string bytes, const Limits& limits) {
  std::istringstream in(std::move(bytes));
  return parse_contents(in, limits);
}

Contents parse_contents(std::istream& in, const Limits& limits) {
  return parse_contents(in, limits, {});
}

Contents parse_contents(std::istream& in, const Limits& limits, const Reading& reading) {
  return patches_in(in, limits, reading, PatchList::Taking::one_surface).one_surface();
}

AnyContents parse_any_contents(std::istream& in, const Limits& limits, const Reading& reading) {
  return patches_in(in, limits, reading, PatchList::Taking::one_patch).one();
}

std::vector<AnyContents> parse_patches(std::istream& in, const Limits& limits,
                                       const Reading& reading) {
  return patches_in(in, limits, reading, PatchList::Taking::all).all();
}

Contents read_contents(const std::filesystem::path& path, const Limits& limits) {
  return read_contents(path, limits, {});
}

Contents read_contents(const std::filesystem::path& path, const Limits& limits,
                       const Reading& reading) {
  return from_file(path, [&](std::istream& in) { return parse_contents(in, limits, reading); });
}

AnyContents read_any_contents(const std::filesystem::path& path, const Limits& limits,
                              const Reading& reading) {
  return from_file(path, [&](std::istream& in) { return parse_any_contents(in, limits, reading); });
}

std::vector<AnyContents> read_patches(const std::filesystem::path& path, const Limits& limits,
                                      const Reading& reading) {
  return from_file(path, [&](std::istream& in) { return parse_patches(in, limits, reading); });
}

Document parse_document(std::string bytes, const Limits& limits) {
  return without_contradictions(parse_contents(std::move(bytes), limits));
}

Document read_document(const std::filesystem::path& path, const Limits& limits) {
  Contents contents = read_contents(path, limits);
  return at_place(printable(path.string()),
                  [&] { return without_contradictions(std::move(contents)); });
}

}  // namespace eglr
