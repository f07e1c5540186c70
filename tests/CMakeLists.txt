pkg_check_modules(Criterion REQUIRED IMPORTED_TARGET criterion)

file(GLOB lib_tests CONFIGURE_DEPENDS lib/*/*.c support/*.c)
add_executable(test-lib ${lib_tests})
target_include_directories(test-lib PRIVATE .)
target_link_libraries(test-lib PRIVATE dcg_objects PkgConfig::Criterion)
add_test(NAME lib COMMAND test-lib)
