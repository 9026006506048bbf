add_executable(emosim_program main.cpp)
set_target_properties(emosim_program PROPERTIES OUTPUT_NAME emosim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(emosim_program PRIVATE emosim_development emosim::app)

if(EMOSIM_INSTALL)
  install(TARGETS emosim_program)
endif()
