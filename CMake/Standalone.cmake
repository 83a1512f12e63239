# The build against an installed ITK, which ships no module macros, or against none.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
option(BUILD_TESTING "Build the tests" OFF)
option(ExactDistance_BUILD_COMMAND "Build the exact-distance command" ON)
option(ExactDistance_BUILD_BENCHMARK "Build the benchmark" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

add_subdirectory(src)
set_target_properties(ExactDistance PROPERTIES EXPORT_NAME Core)
add_library(ExactDistance::Core ALIAS ExactDistance)
install(TARGETS ExactDistance EXPORT ExactDistanceTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")

if(ExactDistance_USE_ITK)
  include(CMake/ExactDistanceFilters.cmake)
  install(DIRECTORY include/ TYPE INCLUDE)
  if(ExactDistance_BUILD_COMMAND)
    add_subdirectory(applications)
  endif()
  if(ExactDistance_BUILD_BENCHMARK)
    add_subdirectory(benchmark)
  endif()
else()
  install(DIRECTORY include/exactdistance TYPE INCLUDE)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/ExactDistance")
configure_package_config_file(CMake/ExactDistanceConfig.cmake.in ExactDistanceConfig.cmake
                              INSTALL_DESTINATION "${package_dir}")
write_basic_package_version_file(ExactDistanceConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT ExactDistanceTargets NAMESPACE ExactDistance:: DESTINATION "${package_dir}")
install(FILES CMake/ExactDistanceFilters.cmake "${PROJECT_BINARY_DIR}/ExactDistanceConfig.cmake"
              "${PROJECT_BINARY_DIR}/ExactDistanceConfigVersion.cmake" DESTINATION "${package_dir}")
