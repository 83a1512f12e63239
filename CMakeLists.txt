cmake_minimum_required(VERSION 3.16.3...3.31)
project(ExactDistance VERSION 0.1.0 LANGUAGES C CXX)

set(ExactDistance_LIBRARIES ExactDistance)

if(ITK_SOURCE_DIR)
  itk_module_impl()
  return()
endif()

option(ExactDistance_USE_ITK "Build the filters and the command; when off, only the core" ON)
if(ExactDistance_USE_ITK)
  find_package(ITK REQUIRED)
  if(ITK_VERSION VERSION_LESS 5.2)
    message(FATAL_ERROR "ExactDistance needs ITK 5.2 or later, not ${ITK_VERSION}.")
  endif()
endif()

# Only an ITK build tree has the module macros.
if(ExactDistance_USE_ITK AND EXISTS "${ITK_CMAKE_DIR}/ITKModuleMacros.cmake")
  list(APPEND CMAKE_MODULE_PATH "${ITK_CMAKE_DIR}")
  include(ITKModuleExternal)
else()
  include(CMake/Standalone.cmake)
endif()
