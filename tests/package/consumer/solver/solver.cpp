#include <cmath>
#include <eglr/analysis.hpp>
#include <eglr/eglr.hpp>

// The B-splines sum to one, so the entries of the mass matrix sum to the area of the unit square.
int main() {
  eglr::Refinement mesh({.degree = {2, 2}});
  for (int step = 0; step < 4; ++step) mesh.step({.along = {eglr::Shape::diagonal}});
  return std::abs(eglr::Quadrature(mesh.space()).mass().sum() - 1) < 1e-12 ? 0 : 1;
}
