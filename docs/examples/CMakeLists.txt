cmake_minimum_required(VERSION 3.18)
project(dcg_examples C)

if(NOT TARGET dcg::dcg)
  find_package(dcg 2 REQUIRED)
endif()

# A fused multiply-add would make the solver's bits depend on the CPU.
add_compile_options(-ffp-contract=off ${DCG_WARNINGS})

foreach(plugin heavy_ball diffusion momentum slow_agent)
  add_library(${plugin} MODULE ${plugin}.c)
  set_target_properties(${plugin} PROPERTIES PREFIX "")
  target_link_libraries(${plugin} PRIVATE dcg::dcg m)
endforeach()

add_executable(compare compare.c momentum.c)
target_link_libraries(compare PRIVATE dcg::dcg m)

add_executable(own_data own_data.c)
target_link_libraries(own_data PRIVATE dcg::dcg)
