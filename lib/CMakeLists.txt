find_package(ZLIB REQUIRED)
find_package(LibXml2 REQUIRED)
pkg_check_modules(Hwloc REQUIRED IMPORTED_TARGET hwloc)
find_path(METIS_INCLUDE_DIR metis.h REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)
if(DCG_MPI)
  find_package(MPI COMPONENTS C)
endif()

file(GLOB sources CONFIGURE_DEPENDS */*.c)
if(DCG_MPI AND MPI_C_FOUND)
  list(FILTER sources EXCLUDE REGEX "ranks_alone\\.c$")
  set(mpi_library MPI::MPI_C)
  set(DCG_MPIEXEC ${MPIEXEC_EXECUTABLE} PARENT_SCOPE)
else()
  list(FILTER sources EXCLUDE REGEX "ranks_mpi\\.c$")
  message(STATUS "Building without the mpi engine; it needs libopenmpi-dev and openmpi-bin")
endif()

# The tests link these objects, to reach what the shared library hides.
add_library(dcg_objects OBJECT ${sources})
set_target_properties(dcg_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(dcg_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .
                           PRIVATE ${METIS_INCLUDE_DIR})
target_compile_options(dcg_objects PRIVATE ${DCG_WARNINGS} -fno-semantic-interposition)
target_link_libraries(dcg_objects PUBLIC Threads::Threads PkgConfig::Hwloc PkgConfig::Jansson
                      ZLIB::ZLIB LibXml2::LibXml2 ${METIS_LIBRARY} ${mpi_library} m)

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
