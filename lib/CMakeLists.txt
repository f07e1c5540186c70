find_package(ZLIB 1.2 REQUIRED)
find_package(LibXml2 2.9 REQUIRED)
pkg_check_modules(Hwloc REQUIRED IMPORTED_TARGET hwloc>=2.1)
if(DCG_MPI)
  find_package(MPI 3.0 COMPONENTS C)
endif()

find_path(METIS_INCLUDE_DIR metis.h REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)
file(STRINGS ${METIS_INCLUDE_DIR}/metis.h metis_major REGEX "define +METIS_VER_MAJOR")
string(REGEX MATCH "[0-9]+" metis_major "${metis_major}")
if(NOT metis_major GREATER_EQUAL 5)
  message(FATAL_ERROR "METIS 5 or later is needed, and ${METIS_INCLUDE_DIR}/metis.h is older")
endif()

# Only parts of SuiteSparse that call no BLAS, whose bits vary by CPU.
find_path(SUITESPARSE_INCLUDE_DIR klu.h PATH_SUFFIXES suitesparse REQUIRED)
foreach(part amd ldl klu)
  find_library(SUITESPARSE_${part}_LIBRARY ${part} REQUIRED)
  list(APPEND suitesparse ${SUITESPARSE_${part}_LIBRARY})
endforeach()

set(CMAKE_REQUIRED_DEFINITIONS -D_GNU_SOURCE)
set(CMAKE_REQUIRED_LIBRARIES Threads::Threads)
check_symbol_exists(sem_clockwait semaphore.h DCG_HAVE_SEM_CLOCKWAIT)
if(NOT DCG_HAVE_SEM_CLOCKWAIT)
  message(FATAL_ERROR "glibc 2.30 or later is needed, for sem_clockwait")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "solver/gabp\\.c$") # gabp_compiled.c includes it
if(DCG_MPI AND MPI_FOUND)
  list(FILTER sources EXCLUDE REGEX "ranks_alone\\.c$")
  set(mpi_library MPI::MPI_C)
  set(DCG_MPIEXEC ${MPIEXEC_EXECUTABLE} PARENT_SCOPE)
else()
  list(FILTER sources EXCLUDE REGEX "ranks_mpi\\.c$")
  message(STATUS "Building without the mpi engine; it needs MPI 3.0, as in libopenmpi-dev and openmpi-bin")
endif()

# The tests link these objects, to reach what the shared library hides.
add_library(dcg_objects OBJECT ${sources})
set_target_properties(dcg_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(dcg_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .
                           PRIVATE ${METIS_INCLUDE_DIR})
target_include_directories(dcg_objects SYSTEM PRIVATE ${SUITESPARSE_INCLUDE_DIR})
target_compile_options(dcg_objects PRIVATE ${DCG_WARNINGS} -fno-semantic-interposition)
target_link_libraries(dcg_objects PUBLIC Threads::Threads PkgConfig::Hwloc PkgConfig::Jansson
                      ZLIB::ZLIB LibXml2::LibXml2 ${METIS_LIBRARY} ${suitesparse} ${mpi_library}
                      ${CMAKE_DL_LIBS} m)

string(TOUPPER ${CMAKE_BUILD_TYPE} build_type)
get_directory_property(options COMPILE_OPTIONS)
if(CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  list(APPEND options -flto)
endif()
string(JOIN " " flags ${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}} ${options})
set_source_files_properties(run/machine.c PROPERTIES COMPILE_DEFINITIONS
  "DCG_VERSION_TEXT=\"${PROJECT_VERSION}\";DCG_FLAGS=\"${flags}\";DCG_COMPILER=\"${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}\"")

add_library(dcg SHARED)
add_library(dcg::dcg ALIAS dcg)
target_link_libraries(dcg PRIVATE dcg_objects)
target_include_directories(dcg PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(dcg PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
