find_package(benchmark REQUIRED)
find_program(EMOSIM_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python with pandas, SciPy and networkx")

add_executable(emosim_benchmarks engine.cpp files.cpp policies.cpp processes.cpp scale.cpp support.cpp)
set(together engine.cpp processes.cpp scale.cpp support.cpp)
emosim_compile_together(emosim_benchmarks together)
target_include_directories(emosim_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(emosim_benchmarks PRIVATE emosim_development benchmark::benchmark_main)
file(CONFIGURE OUTPUT paths.hpp CONTENT [[
inline constexpr const char* python_path = "@EMOSIM_PYTHON@";
inline constexpr const char* numpy_sweep_path = "@CMAKE_CURRENT_SOURCE_DIR@/numpy_sweep.py";
inline constexpr const char* program_path = "@PROJECT_BINARY_DIR@/bin/emosim";
]] @ONLY)
target_include_directories(emosim_benchmarks PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
if(TARGET emosim_program)
  add_dependencies(emosim_benchmarks emosim_program)
endif()
