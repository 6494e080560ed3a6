#include "eglr/lr/box_index.hpp"

namespace eglr {

template class BoxIndex<Coordinate, 2>;
template class BoxIndex<Coordinate, 3>;
template class BoxIndex<Tick, 2>;

}  // namespace eglr
