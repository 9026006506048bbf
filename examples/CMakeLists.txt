add_subdirectory(cli)

add_subdirectory(lab)
target_link_libraries(lab PRIVATE emosim_development)

add_custom_target(emosim_examples DEPENDS lab)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(example_${name} PRIVATE emosim_development emosim::app)
  add_dependencies(emosim_examples example_${name})
endforeach()
