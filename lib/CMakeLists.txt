find_package(ZLIB REQUIRED)
find_package(LibXml2 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(dcg_objects OBJECT ${sources})
target_include_directories(dcg_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_compile_options(dcg_objects PRIVATE ${DCG_WARNINGS})
target_link_libraries(dcg_objects PUBLIC Threads::Threads ZLIB::ZLIB LibXml2::LibXml2 m)
