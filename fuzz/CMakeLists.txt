# Each *.cpp is a target, fuzz_NAME. Without libFuzzer it gets a main that runs the files it is given.
add_library(eglr_fuzz_main INTERFACE)
if(EGLR_LIBFUZZER)
  target_link_options(eglr_fuzz_main INTERFACE -fsanitize=fuzzer)
else()
  add_library(eglr_fuzz_replay STATIC replay/main.cpp)
  target_link_libraries(eglr_fuzz_replay PRIVATE eglr::eglr)
  target_link_libraries(eglr_fuzz_main INTERFACE eglr_fuzz_replay)
endif()

# Tracing comparisons helps a fuzzer through a parser. On a mesh it tells nothing, and takes most
# of the time.
set(mesh_modules eglr_verdicts eglr_engines eglr_core eglr_eg eglr_marking eglr_operators eglr_lr
               eglr_numbers)
if(EGLR_LIBFUZZER)
  set(edges_only -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth)
  foreach(module IN LISTS mesh_modules)
    target_compile_options(${module} PRIVATE ${edges_only})
  endforeach()
endif()

# What `sequences` and `engines` share. Not an archive: libFuzzer's hooks would stay inside it.
file(GLOB walks CONFIGURE_DEPENDS walks/*.cpp)
add_library(eglr_fuzz_walks OBJECT ${walks})
target_compile_options(eglr_fuzz_walks PUBLIC ${edges_only})
# The linker takes the first copy of an inline function, which should be one without tracing. Given
# as targets, these modules would be sorted behind those that build on them.
list(TRANSFORM mesh_modules REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE mesh_archives)
target_link_libraries(eglr_fuzz_walks PUBLIC ${mesh_archives} eglr::eglr fmt::fmt)
eglr_reuse_headers(eglr_fuzz_walks eglr_headers)

add_custom_target(fuzzers)
file(GLOB targets RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
list(TRANSFORM targets REPLACE "\\.cpp$" "")
foreach(name IN LISTS targets)
  add_executable(fuzz_${name} ${name}.cpp)
  if(name MATCHES "^(sequences|engines)$")
    target_link_libraries(fuzz_${name} PRIVATE eglr_fuzz_walks eglr_fuzz_main)
    eglr_reuse_headers(fuzz_${name} eglr_headers)
  else()
    target_compile_options(fuzz_${name} PRIVATE -O0)
    target_link_libraries(fuzz_${name} PRIVATE eglr_fuzz_main eglr::eglr fmt::fmt)
    eglr_reuse_headers(fuzz_${name} eglr_test_headers)
  endif()
  add_dependencies(fuzzers fuzz_${name})

  file(GLOB corpus CONFIGURE_DEPENDS corpus/${name}/*)
  if(NOT corpus)
    message(FATAL_ERROR "The fuzz target ${name} has no seeds in fuzz/corpus/${name}/")
  endif()
  add_test(NAME fuzz.${name} COMMAND fuzz_${name} ${corpus})
  set_tests_properties(fuzz.${name} PROPERTIES LABELS corpora)
endforeach()

# Under the printed grader this seed is a finding, and the command replays the file that is saved.
set(finding ${CMAKE_CURRENT_BINARY_DIR}/finding.json)
add_test(NAME fuzz.finding COMMAND sh -c [[rm -f "$1"; ! EGLR_FUZZ_SAVE="$1" "$2" "$3" &&
                                           "$4" refine "$1" --check | grep 'a2 *FAILS']]
         sh ${finding} $<TARGET_FILE:fuzz_sequences>
         ${CMAKE_CURRENT_SOURCE_DIR}/corpus/sequences/printed-breaks-a2
         ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/eglr)
set_tests_properties(fuzz.finding PROPERTIES LABELS corpora
                     ENVIRONMENT "EGLR_FUZZ_GRADER=printed;EGLR_FUZZ_ONLY=a2")
