find_package(MPI REQUIRED COMPONENTS C)
pkg_check_modules(Petsc REQUIRED IMPORTED_TARGET PETSc)
pkg_check_modules(Simgrid REQUIRED IMPORTED_TARGET simgrid)

function(add_peer name)
  add_executable(peer-${name} ${name}.c)
  target_compile_options(peer-${name} PRIVATE ${DCG_WARNINGS})
  target_link_libraries(peer-${name} PRIVATE ${ARGN} m)
endfunction()

add_peer(petsc PkgConfig::Petsc MPI::MPI_C)
add_peer(simgrid PkgConfig::Simgrid)
add_peer(ranks MPI::MPI_C)

# The contest gives this source to --plugin. It is a target so that it is linted like the rest.
add_library(peer-jacobi OBJECT jacobi.c)
target_compile_options(peer-jacobi PRIVATE ${DCG_WARNINGS})
target_include_directories(peer-jacobi PRIVATE ${PROJECT_SOURCE_DIR}/include)
