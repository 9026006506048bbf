# Settings for our own programs. None of them reaches a consumer.

option(EMOSIM_WERROR "Treat warnings in our own programs as errors" $ENV{EMOSIM_WERROR})
option(EMOSIM_USE_MPI "Build the emosim program with MPI where it is found" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

emosim_components(io text)
add_library(emosim_development INTERFACE)
target_link_libraries(emosim_development INTERFACE emosim::io emosim::text)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(emosim_development INTERFACE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                                      $<$<BOOL:${EMOSIM_WERROR}>:-Werror>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports these inside std::string, std::optional and Boost where there is no fault.
  target_compile_options(emosim_development INTERFACE -Wno-restrict -Wno-maybe-uninitialized)
endif()

find_package(OpenMP QUIET COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  emosim_components(openmp)
  target_link_libraries(emosim_development INTERFACE emosim::openmp)
else()
  message(STATUS "emosim: OpenMP was not found, so programs will use one thread")
endif()

find_package(Doxygen QUIET)
if(DOXYGEN_FOUND)
  set(DOXYGEN_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/reference)
  set(DOXYGEN_EXTRACT_ALL YES)
  set(DOXYGEN_EXCLUDE_SYMBOLS detail emosim::detail::*)
  set(DOXYGEN_EXCLUDE_PATTERNS */detail/*)
  set(DOXYGEN_STRIP_FROM_PATH ${PROJECT_SOURCE_DIR}/include)
  set(DOXYGEN_STRIP_FROM_INC_PATH ${PROJECT_SOURCE_DIR}/include)
  set(DOXYGEN_HAVE_DOT NO)
  set(DOXYGEN_QUIET YES)
  set(DOXYGEN_WARN_AS_ERROR YES)
  doxygen_add_docs(emosim_reference ${PROJECT_SOURCE_DIR}/include)
endif()

# Compiles the sources in each named list as one file, because most of the time goes into the headers that they share.
function(emosim_compile_together target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(group IN LISTS ARGN)
    set_source_files_properties(${${group}} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
