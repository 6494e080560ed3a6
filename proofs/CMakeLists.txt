# The Coq proofs, the extracted checker (target eglr_certify), and their tests.

find_program(COQC coqc REQUIRED)
find_program(COQDEP coqdep REQUIRED)
find_program(COQCHK coqchk REQUIRED)
find_program(OCAMLFIND ocamlfind REQUIRED)

set(source ${CMAKE_CURRENT_SOURCE_DIR})
set(compiled ${CMAKE_CURRENT_BINARY_DIR}/coq)

# One rule a file. Its imports come from coqdep, so an edit to any file configures again.
file(GLOB_RECURSE coq_files RELATIVE ${source} CONFIGURE_DEPENDS *.v)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${coq_files})
execute_process(COMMAND ${COQDEP} -Q . EG ${coq_files} WORKING_DIRECTORY ${source}
                OUTPUT_VARIABLE coq_rules COMMAND_ERROR_IS_FATAL ANY)

foreach(file IN LISTS coq_files)
  string(REGEX MATCH "\n${file}o [^:]*:([^\n]*)" rule "\n${coq_rules}")
  string(REGEX MATCHALL "[^ ]+\\.vo" imports "${CMAKE_MATCH_1}")
  list(TRANSFORM imports PREPEND ${compiled}/)
  set(outputs ${compiled}/${file}o)
  if(file STREQUAL "Extraction.v")
    list(APPEND outputs ${compiled}/model.ml ${compiled}/model.mli)
  else()
    string(REGEX REPLACE "\\.v$" "" module EG/${file})
    string(REPLACE "/" "." module ${module})
    list(APPEND coq_modules ${module})
    list(APPEND coq_objects ${compiled}/${file}o)
  endif()
  cmake_path(GET file PARENT_PATH folder)
  file(MAKE_DIRECTORY ${compiled}/${folder})
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${COQC} -q -noglob -Q . EG -o ${file}o ${source}/${file}
    DEPENDS ${source}/${file} ${imports}
    WORKING_DIRECTORY ${compiled}
    COMMENT "Checking ${file}" VERBATIM)
endforeach()

# OCaml writes its objects beside the sources, so each rule compiles copies in a folder of its own.
set(ocamlopt ${OCAMLFIND} ocamlopt -package zarith,yojson,unix)
set(model ${CMAKE_CURRENT_BINARY_DIR}/model)
file(MAKE_DIRECTORY ${model})
add_custom_command(
  OUTPUT ${model}/model.cmx
  COMMAND ${CMAKE_COMMAND} -E copy ${compiled}/model.mli ${compiled}/model.ml .
  COMMAND ${ocamlopt} -w -a -c model.mli model.ml
  DEPENDS ${compiled}/model.mli ${compiled}/model.ml
  WORKING_DIRECTORY ${model}
  COMMENT "Building the extracted model" VERBATIM)

# ocaml_program(TARGET NAME FILE...): links the extracted model with these files, in this order.
function(ocaml_program target name)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  set(program ${PROJECT_BINARY_DIR}/bin/${name})
  set(warnings -w +a-4-40-41-42-44-45-70)
  if(EGLR_WARNINGS_AS_ERRORS)
    list(APPEND warnings -warn-error +a)
  endif()
  list(TRANSFORM ARGN PREPEND ${source}/ OUTPUT_VARIABLE sources)
  list(TRANSFORM ARGN REPLACE ".*/" "" OUTPUT_VARIABLE copies)
  file(MAKE_DIRECTORY ${folder} ${PROJECT_BINARY_DIR}/bin)
  add_custom_command(
    OUTPUT ${program}
    COMMAND ${CMAKE_COMMAND} -E copy ${sources} .
    COMMAND ${ocamlopt} ${warnings} -I ${model} -linkpkg ${model}/model.cmx ${copies} -o ${program}
    DEPENDS ${model}/model.cmx ${sources}
    WORKING_DIRECTORY ${folder}
    COMMENT "Building ${name}" VERBATIM)
  add_custom_target(${target} ALL DEPENDS ${program})
endfunction()

set(reader driver/numbers.ml driver/json.ml driver/mesh_file.ml driver/tensor_placement.ml
           driver/reasons.ml driver/figures.ml driver/sequence_file.ml)
set(sequences tests/placement.ml tests/sequences.ml tests/tensor_sequences.ml)
ocaml_program(eglr_certify eglr-certify ${reader} driver/report.ml driver/certify.ml)
ocaml_program(eglr_tie eglr-tie ${reader} ${sequences} tests/tie.ml)
ocaml_program(eglr_model_mesh eglr-model-mesh ${reader} ${sequences} tests/model_mesh.ml)
add_custom_target(eglr_proofs ALL DEPENDS ${coq_objects})

# The targets share the model's rules, which Make would otherwise run twice at once.
if(NOT CMAKE_GENERATOR MATCHES "Ninja")
  add_dependencies(eglr_tie eglr_certify)
  add_dependencies(eglr_model_mesh eglr_certify)
  add_dependencies(eglr_proofs eglr_certify)
endif()

function(proof_test name)
  add_test(NAME proofs.${name} COMMAND ${ARGN})
  set_tests_properties(proofs.${name} PROPERTIES LABELS proofs TIMEOUT 900
                       ENVIRONMENT "COQC=${COQC};COQCHK=${COQCHK}")
endfunction()

proof_test(coqchk ${source}/tests/recheck.sh ${compiled} ${coq_modules})
set(theorem_files ${coq_files})
list(FILTER theorem_files INCLUDE REGEX "^(Theorems\\.v$|theorems/)")
proof_test(assumptions ${source}/tests/assumptions.sh ${compiled} ${source} ${theorem_files})
proof_test(planted_assumptions ${source}/tests/planted.sh)
proof_test(tensor_checker ${source}/tests/tensor_checker.sh ${PROJECT_BINARY_DIR}/bin/eglr-certify
           ${PROJECT_BINARY_DIR}/bin/eglr-model-mesh)
proof_test(vectors ${source}/tests/vectors.py ${PROJECT_BINARY_DIR}/bin/eglr-certify ${PROJECT_BINARY_DIR}/bin/eglr-tie
           ${PROJECT_SOURCE_DIR}/tests/vectors)

if(TARGET eglr_cli)
  set(eglr $<TARGET_FILE:eglr_cli>)
  set(certify ${PROJECT_BINARY_DIR}/bin/eglr-certify)
  set(tie ${PROJECT_BINARY_DIR}/bin/eglr-tie)
  proof_test(checker ${source}/tests/checker.sh ${certify} ${eglr} ${tie} ${PROJECT_SOURCE_DIR}/examples)
  proof_test(replay ${source}/tests/replay.sh ${certify} ${eglr} ${PROJECT_SOURCE_DIR}/examples)
  proof_test(campaigns ${source}/tests/campaigns.sh ${certify} ${eglr})
  set(refine ${eglr} refine - -o -)
  proof_test(tie ${tie} --cases 200 -- ${refine} --engine reference)
  proof_test(tie_fast ${tie} --cases 40 --seed 501 -- ${refine} --engine fast)
  proof_test(tie_deep ${tie} --cases 4 --seed 1001 --steps 90 --boxes 2000 -- ${refine})
  proof_test(tie_printed ${tie} --cases 12 --printed --boxes 450 -- ${refine})
  set(any_start ${tie} --any-start 2 --cases 20 --steps 14 --boxes 150)
  proof_test(tie_any_start ${any_start} -- ${refine} --engine reference)
  proof_test(tie_any_start_fast ${any_start} --seed 101 -- ${refine} --engine fast)
  set(volumes ${tie} --any-start 3 --steps 16 --boxes 150)
  proof_test(tie_volumes ${volumes} --cases 12 -- ${refine} --engine reference)
  proof_test(tie_volumes_fast ${volumes} --cases 12 --seed 101 -- ${refine} --engine fast)
  proof_test(tie_can_fail ${source}/tests/tie_can_fail.sh ${tie} ${eglr})
endif()
