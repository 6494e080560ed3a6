#pragma once

// The library in one include.

#include "eglr/eg/grader.hpp"
#include "eglr/eg/refinement.hpp"
#include "eglr/eg/sequence.hpp"
#include "eglr/eg/shadow.hpp"
#include "eglr/eg/strategy.hpp"
#include "eglr/exact/error.hpp"
#include "eglr/exact/rank.hpp"
#include "eglr/fast/engine.hpp"
#include "eglr/fast/fast_refinement.hpp"
#include "eglr/io/document.hpp"
#include "eglr/io/output_format.hpp"
#include "eglr/io/report.hpp"
#include "eglr/io/sequence_json.hpp"
#include "eglr/io/svg.hpp"
#include "eglr/lr/evaluate.hpp"
#include "eglr/lr/knot_insertion.hpp"
#include "eglr/lr/space.hpp"
#include "eglr/verify/check.hpp"
