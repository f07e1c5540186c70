# The Python package. Nothing here needs Python to build.
add_library(bridge MODULE agent.c bridge.c steps.c ../main.c)
target_compile_options(bridge PRIVATE ${DCG_WARNINGS})
target_link_libraries(bridge PRIVATE driver_objects ${CMAKE_DL_LIBS})
add_dependencies(dcgbench bridge)

# In the build tree, python/ is a folder from which the package can be imported.
set(built ${PROJECT_BINARY_DIR}/python/dcgbench)
file(RELATIVE_PATH lib_from_package ${python_dir}/dcgbench ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH bin_from_package ${python_dir}/dcgbench ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(bridge PRIVATE DCG_BIN_FROM_PACKAGE="${bin_from_package}")
set_target_properties(bridge PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${built}
                      C_VISIBILITY_PRESET hidden INSTALL_RPATH "$ORIGIN/${lib_from_package}")
file(GLOB modules CONFIGURE_DEPENDS dcgbench/*.py dcgbench/py.typed)
file(MAKE_DIRECTORY ${built})
foreach(module ${modules})
  get_filename_component(name ${module} NAME)
  file(CREATE_LINK ${module} ${built}/${name} SYMBOLIC)
endforeach()

install(TARGETS bridge DESTINATION ${DCG_PYTHON_DIR}/dcgbench)
install(FILES ${modules} DESTINATION ${DCG_PYTHON_DIR}/dcgbench)
