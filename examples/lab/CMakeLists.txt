cmake_minimum_required(VERSION 3.21)
project(lab CXX)

if(NOT TARGET emosim::app)
  find_package(emosim REQUIRED COMPONENTS app)
endif()
add_executable(lab lab.cpp)
target_link_libraries(lab PRIVATE emosim::app)
