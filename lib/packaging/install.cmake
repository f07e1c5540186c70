# `cmake --install` and the CPack .deb.
include(CMakePackageConfigHelpers)

set(data ${CMAKE_INSTALL_DATADIR}/dcgbench)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/dcg)

# Every path between installed files is relative, so the prefix can be chosen late, or moved.
file(RELATIVE_PATH lib_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH include_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set_target_properties(dcgbench PROPERTIES INSTALL_RPATH "$ORIGIN/${lib_from_bin}")

install(TARGETS dcgbench)
install(TARGETS dcg EXPORT dcg)
install(DIRECTORY include/dcg TYPE INCLUDE)
install(DIRECTORY bench/suites DESTINATION ${data}/bench)
install(DIRECTORY topologies DESTINATION ${data})
install(FILES docs/dcgbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN dcgbench.1 EXCLUDE)

configure_file(${CMAKE_CURRENT_LIST_DIR}/dcg.pc.in dcg.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/dcg.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

write_basic_package_version_file(dcg-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/dcg-config-version.cmake DESTINATION ${package})
install(EXPORT dcg NAMESPACE dcg:: FILE dcg-config.cmake DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "dcgbench maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Runs conjugate gradient and stationary solvers on networks of agents,\nand counts their rounds, messages and bytes.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS librsvg2-bin)
if(DCG_MPIEXEC)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", mpi-default-bin")
endif()
string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", python3-numpy, gcc | c-compiler, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-pandas, python3-matplotlib")
include(CPack)
