pkg_check_modules(Criterion REQUIRED IMPORTED_TARGET criterion>=2.3)

add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)

# The tests' own code would take longer to optimize than to run. What it links is still optimized.
function(compile_quickly)
  if(NOT DCG_SANITIZE)
    set_source_files_properties(${ARGN} PROPERTIES COMPILE_OPTIONS "-O0;-fno-lto")
  endif()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS lib/*/*.c support/*.c)
compile_quickly(${sources})
add_executable(test-lib ${sources})
target_include_directories(test-lib PRIVATE .)
target_link_libraries(test-lib PRIVATE dcg_objects PkgConfig::Criterion)
add_test(NAME lib COMMAND test-lib)

# The built-in solvers that the docs give as models, each as a plugin that takes its own place.
set(models extra gabp projection admm gather range_fit gmres echo)
foreach(model ${models})
  add_library(${model} MODULE ${PROJECT_SOURCE_DIR}/lib/solver/${model}.c)
  target_compile_definitions(${model} PRIVATE solver_${model}=dcg_plugin)
  set_target_properties(${model} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY models)
  target_link_libraries(${model} PRIVATE dcg m)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS bench/*.c bench/support/*.c)
compile_quickly(${sources})
add_executable(test-bench ${sources} support/expect.c support/scratch.c support/workloads.c
               ${PROJECT_SOURCE_DIR}/lib/base/random.c)
target_include_directories(test-bench PRIVATE . ${PROJECT_SOURCE_DIR}/lib)
target_compile_definitions(test-bench PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BUILD_DIR="${PROJECT_BINARY_DIR}" MPIEXEC="${DCG_MPIEXEC}")
target_link_libraries(test-bench PRIVATE driver_objects PkgConfig::Criterion)
add_dependencies(test-bench dcgbench compare own_data momentum heavy_ball diffusion slow_agent ${models})

# Many tests of the command only wait, for a time limit or for MPI, so more than one runs on a core.
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
math(EXPR jobs "${cores} + 3")
add_test(NAME bench COMMAND test-bench --jobs ${jobs} --filter "!(*bit_for_bit*|pages/*)")
add_test(NAME pages COMMAND test-bench --filter "pages/*")

# Most of these run on MPI, whose ranks give up the core in every round, and so crawl beside other work.
add_test(NAME engines COMMAND test-bench --jobs 1 --filter "*bit_for_bit*")
set_tests_properties(engines PROPERTIES RUN_SERIAL ON)

add_test(NAME baseline
         COMMAND dcgbench check --exact ${PROJECT_SOURCE_DIR}/results/baseline/regression.json)

# Debian's packages serve this interpreter. It cannot load a library that has a sanitizer.
find_program(DCG_TEST_PYTHON python3 HINTS /usr/bin)
if(DCG_TEST_PYTHON AND NOT DCG_SANITIZE)
  add_test(NAME python COMMAND ${DCG_TEST_PYTHON} -B -m pytest -q -p no:cacheprovider -p no:faulthandler
                               ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

# From an archive, a program links only the files that it uses.
add_library(dcg_archive STATIC)
target_link_libraries(dcg_archive PUBLIC dcg_objects)

# A race shows only if the threads run at the same moment, so each of these has the machine alone.
add_custom_target(stress)
foreach(name mailbox barrier turnstile engine)
  add_executable(stress-${name} stress/${name}.c)
  target_link_libraries(stress-${name} PRIVATE $<IF:$<STREQUAL:${name},engine>,dcg,dcg_archive>)
  add_dependencies(stress stress-${name})
  add_test(NAME stress-${name} COMMAND stress-${name})
  set_tests_properties(stress-${name} PROPERTIES RUN_SERIAL ON)
endforeach()

get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES TIMEOUT 1200)
