#pragma once

#include <optional>
#include <span>
#include <string>

#include "eglr/files.hpp"
#include "eglr/text/scanner.hpp"

// The comments in which an .lr file keeps what the format has no place for.
namespace eglr {

/// Whole lines, each short enough for LRsplines' buffer; none without a start or a manner.
template <std::size_t Axes>
std::string notes_text(const std::optional<PerAxis<Knots, Axes>>& start, const Manner& manner);

bool notes_a_start(std::span<const Scanner::Comment> comments);

/// Gives the mesh the start that the comments record, and returns the manner. Notes that do not
/// fit, as in a file that was edited, are ignored with a warning.
template <class AnyMesh>
Manner apply_notes(std::span<const Scanner::Comment> comments, AnyMesh& mesh, Warnings& warnings);

}  // namespace eglr
