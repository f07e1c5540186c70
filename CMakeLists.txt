cmake_minimum_required(VERSION 3.18)
project(dcgbench VERSION 2.0.0 LANGUAGES C
        DESCRIPTION "Benchmark harness for distributed linear solvers")

include(CheckIPOSupported)
include(CheckSymbolExists)
include(GNUInstallDirs)

option(BUILD_TESTING "Build the tests, which need Criterion" ON)
option(DCG_MPI "Build the mpi engine if MPI is found" ON)
option(DCG_PEERS "Build the PETSc, SimGrid and MPI programs that bench/peers/run times" OFF)
option(DCG_FUZZ "Build the libFuzzer targets, which need clang" OFF)
option(DCG_WERROR "Treat warnings in the source as errors" OFF)
set(DCG_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize: address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A fused multiply-add rounds differently, and results must be the same bits on every CPU.
add_compile_options(-ffp-contract=off)
# These let the built-in steps vectorize. They change no bits, and need no OpenMP library.
add_compile_options(-fno-trapping-math -fno-math-errno -fopenmp-simd)
add_compile_definitions(_GNU_SOURCE)
if(DCG_SANITIZE)
  add_compile_options(-fsanitize=${DCG_SANITIZE} -fno-sanitize-recover=all -g)
  add_compile_definitions(DCG_SANITIZED)
  add_link_options(-fsanitize=${DCG_SANITIZE})
elseif(NOT DEFINED CMAKE_INTERPROCEDURAL_OPTIMIZATION AND CMAKE_BUILD_TYPE MATCHES "^Rel")
  # The solvers reach their agents through opaque handles, and this makes those calls free.
  check_ipo_supported(RESULT CMAKE_INTERPROCEDURAL_OPTIMIZATION)
endif()

if(DCG_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

set(DCG_WARNINGS -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
    -Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings)
if(DCG_WERROR)
  list(APPEND DCG_WARNINGS -Werror)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Jansson REQUIRED IMPORTED_TARGET jansson>=2.13)

add_subdirectory(lib)
add_subdirectory(bench)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DCG_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
include(lib/packaging/install.cmake)
