#include "eglr/fit.hpp"
#include "eglr/text/csv.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

std::vector<Sample> read_samples_with_warnings(std::istream& in, Warnings& warnings) {
  std::vector<ColumnNames> layouts;
  for (const std::string_view value : ColumnNames{"z", "height", "elevation", "elev", "altitude",
                                                  "depth", "value", any_last_column}) {
    layouts.insert(layouts.end(), {{"x", "y", value},
                                   {"easting", "northing", value},
                                   {"east", "north", value},
                                   {"e", "n", value},
                                   {"longitude", "latitude", value},
                                   {"lon", "lat", value},
                                   {"long", "lat", value},
                                   {"u", "v", value}});
  }
  const std::string text = decode_text(in);
  std::vector<Sample> samples;
  warnings =
      read_csv(text, layouts, [&](std::span<const std::string> numerals, std::size_t /*line*/) {
        const auto number = [&](std::size_t column) { return finite_double_of(numerals[column]); };
        samples.push_back({{number(0), number(1)}, number(2)});
      });
  return samples;
}

std::vector<Sample> read_samples(std::istream& in) {
  Warnings unheard;
  return read_samples_with_warnings(in, unheard);
}

}  // namespace eglr
