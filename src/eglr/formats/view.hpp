#pragma once

#include "eglr/files.hpp"

namespace eglr {

/// A sentence for each part of the view that has no effect on this model in this format.
template <std::size_t Axes>
Warnings idle_parts_of(const View& view, OutputFormat format, const BasicModel<Axes>& model);

}  // namespace eglr
