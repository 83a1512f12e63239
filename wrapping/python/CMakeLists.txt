# The pip package. It needs only the core, so it is a project of its own.
cmake_minimum_required(VERSION 3.18...3.31)
project(exactdistance LANGUAGES CXX)

find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
add_subdirectory(../../src core EXCLUDE_FROM_ALL)

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cxx)
nanobind_add_module(_core ${sources})
target_link_libraries(_core PRIVATE ExactDistance ExactDistancePrivate)
install(TARGETS _core LIBRARY DESTINATION exactdistance)
