#include <cstddef>

std::size_t boxes_along_diagonal(int steps);

int main() { return boxes_along_diagonal(8) == 210 ? 0 : 1; }
