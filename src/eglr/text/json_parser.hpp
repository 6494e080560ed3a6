#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "eglr/text/json_text.hpp"
#include "eglr/text/json_value.hpp"
#include "eglr/text/text_blocks.hpp"

namespace eglr {

/// Is offered each element of each list in the top object, with the list's key. An element that it
/// takes (by returning true) is not kept, so a large file never becomes one large tree.
using RecordTaker = std::function<bool(const std::string& key, const JsonValue& record)>;

/// Parses decoded text. Throws InputError with the line and column.
JsonNode parse_json(std::string_view text, const RecordTaker& take = {});

/// The same for a text that is never in memory as a whole.
JsonNode parse_json_blocks(const TextBlocks& blocks, const RecordTaker& take = {});

}  // namespace eglr
