#pragma once

#include <cstddef>
#include <vector>

#include "eglr/eg/marking.hpp"
#include "eglr/lr/space.hpp"

namespace eglr {

/// A mesh that is refined step by step, by whichever strategy and engine.
class Refiner {
 public:
  virtual ~Refiner() = default;

  /// Refines the marked boxes. Bad marks throw InputError and change nothing; after a LimitError
  /// the mesh is sound, but the step is only partly done.
  virtual void step(const Marks& marks) = 0;

  /// The mesh with its functions, valid until the next step.
  [[nodiscard]] virtual const Space& space() const = 0;
  [[nodiscard]] virtual std::size_t box_count() const = 0;
  /// An engine may know this without making a Space.
  [[nodiscard]] virtual std::size_t function_count() const {
    return space().function_list().size();
  }

 protected:
  Refiner() = default;
  Refiner(const Refiner&) = default;
  Refiner(Refiner&&) = default;
  Refiner& operator=(const Refiner&) = default;
  Refiner& operator=(Refiner&&) = default;
};

}  // namespace eglr
