#pragma once

#include <sstream>
#include <string>
#include <string_view>

#include "eglr/files.hpp"
#include "eglr/text/json_value.hpp"

namespace eglr {

/// The lowest version of the format that can say it.
int version_for(const Sequence& sequence);
int version_for(const volumes::Sequence& sequence);

/// Whether its degree or its domain has three axes.
bool is_volume_sequence(const JsonValue& root);

template <std::size_t Axes = 2>
BasicSequence<Axes> sequence_from(const JsonValue& root);

/// What write_sequence_json writes.
template <class AnySequence>
std::string sequence_text(const AnySequence& sequence) {
  std::ostringstream text;
  write_sequence_json(text, sequence);
  return text.str();
}

}  // namespace eglr
