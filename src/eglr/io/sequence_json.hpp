#pragma once

#include <iosfwd>
#include <string_view>

#include "eglr/eg/sequence.hpp"
#include "eglr/io/json_value.hpp"

namespace eglr {

/// Writes the sequence file of docs/formats.md, one step a line.
void write_sequence_json(std::ostream& out, const Sequence& sequence,
                         std::string_view comment = {});

Sequence sequence_from(const JsonValue& root);

}  // namespace eglr
