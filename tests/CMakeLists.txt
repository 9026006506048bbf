find_package(GTest REQUIRED NO_MODULE)
find_package(rapidcheck REQUIRED)
find_program(EMOSIM_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python with pandas, SciPy and networkx")
include(GoogleTest)

add_library(emosim_testing INTERFACE)
target_include_directories(emosim_testing INTERFACE .)
target_link_libraries(emosim_testing INTERFACE emosim_development GTest::gmock_main)

file(GLOB model CONFIGURE_DEPENDS engine/*_test.cpp empirical/*_test.cpp)
file(GLOB policies CONFIGURE_DEPENDS policies/*_test.cpp)
file(GLOB measures CONFIGURE_DEPENDS network/*_test.cpp stats/*_test.cpp text/*_test.cpp observers/*_test.cpp)
file(GLOB experiments CONFIGURE_DEPENDS experiments/*_test.cpp models/*_test.cpp paper/*_test.cpp)
file(GLOB files CONFIGURE_DEPENDS io/*_test.cpp)
add_executable(library_tests ${measures} ${experiments} ${model})
emosim_compile_together(library_tests model measures experiments)

# These take far longer to optimise than to run.
add_executable(brief_tests ${policies} ${files})
emosim_compile_together(brief_tests policies files)
target_compile_options(brief_tests PRIVATE $<$<CONFIG:Release>:-Og>)

foreach(tests library_tests brief_tests)
  target_link_libraries(${tests} PRIVATE emosim_testing rapidcheck)
  gtest_discover_tests(${tests} DISCOVERY_TIMEOUT 60 NO_PRETTY_TYPES)
endforeach()

# Apart, so that ThreadSanitizer need not build the rest.
add_executable(thread_tests threads_test.cpp)
target_link_libraries(thread_tests PRIVATE emosim_testing)
gtest_discover_tests(thread_tests DISCOVERY_TIMEOUT 60)

add_custom_target(emosim_tests DEPENDS library_tests brief_tests thread_tests)

if(TARGET emosim::mpi)
  add_executable(mpi_test mpi_test.cpp)
  target_link_libraries(mpi_test PRIVATE emosim_development emosim::mpi)
  add_dependencies(emosim_tests mpi_test)
  add_test(NAME Mpi.SessionsMayFollowEachOther COMMAND mpi_test)
  set_tests_properties(Mpi.SessionsMayFollowEachOther PROPERTIES ENVIRONMENT OMPI_MCA_btl=self)
endif()

function(add_python_test file label)
  cmake_path(GET file STEM name)
  add_test(NAME ${label}.${name} COMMAND ${EMOSIM_PYTHON} -B ${file} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${label}.${name} PROPERTIES LABELS ${label} ENVIRONMENT
    "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR};EMOSIM_BUILD=${PROJECT_BINARY_DIR};CXX=${CMAKE_CXX_COMPILER}")
endfunction()

add_python_test(build/layout_test.py build)
if(TARGET emosim_program)
  add_dependencies(emosim_tests emosim_program lab example_own_report example_own_claims)
  file(GLOB scripts CONFIGURE_DEPENDS cli/*_test.py)
  foreach(script IN LISTS scripts)
    add_python_test(${script} cli)
  endforeach()
endif()

if(EMOSIM_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
