# The driver sees the library only through its public headers. The tests link these objects too.
file(GLOB sources CONFIGURE_DEPENDS
     analysis/*.c batch/*.c cli/*.c commands/*.c console/*.c figure/*.c gate/*.c plan/*.c report/*.c
     results/*.c system/*.c tables/*.c)
add_library(driver_objects OBJECT ${sources})
# No solver runs in the driver, and link-time optimization would compile it again for each program.
set_target_properties(driver_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden
                      INTERPROCEDURAL_OPTIMIZATION OFF)
target_include_directories(driver_objects PUBLIC .)
target_compile_options(driver_objects PRIVATE ${DCG_WARNINGS})
target_link_libraries(driver_objects PUBLIC dcg PkgConfig::Jansson Threads::Threads m)

file(RELATIVE_PATH data_from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set(DCG_PYTHON_DIR lib/python3/dist-packages CACHE STRING "For the Python package, from the prefix")
get_filename_component(python_dir ${DCG_PYTHON_DIR} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH python_from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${python_dir})
file(RELATIVE_PATH include_from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
target_compile_definitions(driver_objects PRIVATE DCG_PYTHON_FROM_BINDIR="${python_from_bindir}"
                           DCG_INCLUDE_FROM_BINDIR="${include_from_bindir}"
                           DCG_SUITES_FROM_BINDIR="${data_from_bindir}/dcgbench/bench/suites")
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/suites ${PROJECT_BINARY_DIR}/suites SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/plugin-headers SYMBOLIC)

add_executable(dcgbench main.c)
target_compile_options(dcgbench PRIVATE ${DCG_WARNINGS})
target_link_libraries(dcgbench PRIVATE driver_objects ${CMAKE_DL_LIBS})

add_executable(dcg-rounds rounds/rounds.c)
target_compile_options(dcg-rounds PRIVATE ${DCG_WARNINGS})
target_link_libraries(dcg-rounds PRIVATE dcg Threads::Threads)

add_subdirectory(python)
if(DCG_PEERS)
  add_subdirectory(peers)
endif()
