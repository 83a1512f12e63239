cmake_minimum_required(VERSION 3.16.3...3.31)
project(ExactDistance)

set(EXTENSION_CATEGORY "Quantification")
set(EXTENSION_CONTRIBUTORS "The ExactDistance developers")
set(EXTENSION_DESCRIPTION "Exact distance maps, margins and surface distances of label maps.")
set(EXTENSION_DEPENDS "NA")

find_package(Slicer REQUIRED)
include(${Slicer_USE_FILE})

foreach(module ExactDistanceMap ExactMargin ExactSurfaceDistance)
  SlicerMacroBuildScriptedCLI(NAME ${module})
endforeach()

# The modules import this from the folder that they are in.
file(GENERATE INPUT "${CMAKE_CURRENT_SOURCE_DIR}/ExactDistanceLib/__init__.py"
     OUTPUT "${CMAKE_BINARY_DIR}/${Slicer_CLIMODULES_BIN_DIR}/$<$<BOOL:${CMAKE_CONFIGURATION_TYPES}>:$<CONFIG>/>ExactDistanceLib/__init__.py")
install(FILES ExactDistanceLib/__init__.py DESTINATION "${Slicer_INSTALL_CLIMODULES_BIN_DIR}/ExactDistanceLib"
        COMPONENT Runtime)

include(${Slicer_EXTENSION_GENERATE_CONFIG})
include(${Slicer_EXTENSION_CPACK})
