#pragma once

#include "eglr/refine.hpp"

namespace eglr {

/// A lower bound on the boxes after a step's curves and regions have been refined, from the start
/// or from any mesh that grew from it. It takes milliseconds. Throws InputError for a bad figure.
Integer fewest_boxes_after(const Step& step, const Settings& settings);

namespace volumes {
/// The same for valid marks. It counts only the boxes that they mark.
Integer fewest_boxes_after(const Step& step, const Settings& settings);
}  // namespace volumes

/// Throws LimitError if that is past the limit. Free for a step that plainly fits.
void require_within_forecast(const Step& step, const Settings& settings, const Limits& limits);

}  // namespace eglr
