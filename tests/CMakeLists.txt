pkg_check_modules(Criterion REQUIRED IMPORTED_TARGET criterion>=2.3)

add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)

file(GLOB sources CONFIGURE_DEPENDS lib/*/*.c support/*.c)
add_executable(test-lib ${sources})
target_include_directories(test-lib PRIVATE .)
target_link_libraries(test-lib PRIVATE dcg_objects PkgConfig::Criterion)
add_test(NAME lib COMMAND test-lib)

# The built-in solvers that the docs give as models, each as a plugin that takes its own place.
set(models extra gabp projection admm gather range_fit)
foreach(model ${models})
  add_library(${model} MODULE ${PROJECT_SOURCE_DIR}/lib/solver/${model}.c)
  target_compile_definitions(${model} PRIVATE solver_${model}=dcg_plugin)
  set_target_properties(${model} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY models)
  target_link_libraries(${model} PRIVATE dcg m)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS bench/*.c)
add_executable(test-bench ${sources} support/expect.c support/scratch.c support/workloads.c
               ${PROJECT_SOURCE_DIR}/lib/base/random.c)
target_include_directories(test-bench PRIVATE . ${PROJECT_SOURCE_DIR}/lib)
target_compile_definitions(test-bench PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BUILD_DIR="${PROJECT_BINARY_DIR}" MPIEXEC="${DCG_MPIEXEC}")
target_link_libraries(test-bench PRIVATE driver_objects PkgConfig::Criterion)
add_dependencies(test-bench dcgbench compare momentum heavy_ball diffusion ${models})
add_test(NAME bench COMMAND test-bench)

add_test(NAME baseline
         COMMAND dcgbench check --exact ${PROJECT_SOURCE_DIR}/results/baseline/regression.json)

# Debian's packages serve this interpreter. It cannot load a library that has a sanitizer.
find_program(DCG_TEST_PYTHON python3 HINTS /usr/bin)
if(DCG_TEST_PYTHON AND NOT DCG_SANITIZE)
  add_test(NAME python COMMAND ${DCG_TEST_PYTHON} -B -m pytest -q -p no:cacheprovider -p no:faulthandler
                               ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

add_custom_target(stress)
foreach(name mailbox barrier turnstile engine)
  add_executable(stress-${name} stress/${name}.c)
  target_link_libraries(stress-${name} PRIVATE dcg_objects)
  add_dependencies(stress stress-${name})
  add_test(NAME stress-${name} COMMAND stress-${name})
endforeach()

get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES TIMEOUT 1200)
