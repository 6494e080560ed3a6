// The whole library, but for conformance.hpp, generators.hpp, analysis.hpp and fit.hpp. The headers
// beside this one are its interface; those in folders are its works.

#pragma once

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/check.hpp"
#include "eglr/difference.hpp"
#include "eglr/files.hpp"
#include "eglr/marks.hpp"
#include "eglr/marks_file.hpp"
#include "eglr/mesh.hpp"
#include "eglr/numbers.hpp"
#include "eglr/numerics.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures.hpp"
#include "eglr/reference.hpp"
#include "eglr/refine.hpp"
#include "eglr/released.hpp"
#include "eglr/reports.hpp"
#include "eglr/settings.hpp"
#include "eglr/space.hpp"
