#include <eglr/eglr.hpp>

std::size_t boxes_along_diagonal(int steps) {
  return eglr::refine({{}, {{{.along = {eglr::Shape::diagonal}}, steps}}}).box_count();
}
