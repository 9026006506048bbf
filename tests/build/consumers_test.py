"""Builds projects outside the checkout that use emosim as its users do."""
import json
import os
import shutil
import unittest

from support import BUILD, ROOT, Case, read, write

PROJECT = """cmake_minimum_required(VERSION 3.21)
project(consumer CXX)
enable_testing()
{get_emosim}
add_executable(app {sources})
target_link_libraries(app PRIVATE {targets})
"""
NOT_NEEDED = ["GTest", "benchmark", "rapidcheck", "CLI11", "nlohmann_json", "Doxygen", "OpenMP", "MPI", "ZLIB"]


class Consumers(Case):
    def build(self, get_emosim, *flags, sources="quickstart.cpp", targets="emosim::emosim"):
        shutil.copy(ROOT / "examples/quickstart.cpp", ".")
        write("CMakeLists.txt", PROJECT.format(get_emosim=get_emosim, sources=sources, targets=targets))
        self.call("cmake", "-GNinja", "-S.", "-Bbuild", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *flags)
        self.call("cmake", "--build", "build")
        self.assertRegex(self.call("build/app").stdout, r"17568 steps, \d+ activations")

    def expect_nothing_extra(self):
        commands = json.loads(read("build/compile_commands.json"))
        self.assertEqual(len(commands), 1)
        self.assertNotRegex(commands[0]["command"], " -[WOf]")
        self.assertIn("Total Tests: 0", self.call("ctest", "--test-dir", "build", "-N").stdout)
        self.assertNotRegex(read("build/CMakeCache.txt"), rf"(?m)^({'|'.join(NOT_NEEDED)})_")

    def install(self):
        self.call("cmake", "--install", BUILD, "--prefix", os.path.abspath("first"))
        os.rename("first", "moved")
        return "-DCMAKE_PREFIX_PATH=" + os.path.abspath("moved")

    def test_find_package_on_a_moved_install(self):
        self.build("find_package(emosim 1.0 REQUIRED)", self.install())
        self.expect_nothing_extra()
        self.assertIn("emosim 1.", self.call("moved/bin/emosim", "--version").stdout)

    def test_fetch_content(self):
        commit = self.call("git", "-C", ROOT, "rev-parse", "HEAD").stdout.strip()
        self.build(f"""include(FetchContent)
FetchContent_Declare(emosim GIT_REPOSITORY "{ROOT.as_uri()}" GIT_TAG {commit})
FetchContent_MakeAvailable(emosim)""")
        self.expect_nothing_extra()

    def test_add_subdirectory_under_a_parent_with_its_own_eigen(self):
        self.build(f"""add_library(eigen INTERFACE)
target_include_directories(eigen INTERFACE /usr/include/eigen3)
add_library(Eigen3::Eigen ALIAS eigen)
add_subdirectory("{ROOT}" emosim)""", "-DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON")
        self.expect_nothing_extra()

    def test_two_files_with_every_header_link(self):
        headers = sorted(path.relative_to(ROOT / "include") for path in (ROOT / "include").rglob("*.hpp"))
        write("one.cpp", "".join(f"#include <{header}>\n" for header in headers) + '#include "quickstart.cpp"\n')
        write("two.cpp", "".join(f"#include <{header}>\n" for header in reversed(headers)))
        self.build("find_package(emosim REQUIRED COMPONENTS io text openmp mpi)", self.install(),
                   sources="one.cpp two.cpp", targets="emosim::io emosim::text emosim::openmp emosim::mpi")


unittest.main()
