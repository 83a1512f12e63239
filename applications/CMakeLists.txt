find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(pugixml REQUIRED)
find_package(TIFF REQUIRED)

# For libraries that ship no CMake package, or on Debian one that does not load.
function(exactdistance_find_library target library header)
  find_library(${target}_LIBRARY ${library})
  find_path(${target}_INCLUDE_DIR ${header} PATH_SUFFIXES nifti)
  if(NOT ${target}_LIBRARY OR NOT ${target}_INCLUDE_DIR)
    message(FATAL_ERROR "The command needs the library ${library}; ExactDistance_BUILD_COMMAND=OFF leaves it out.")
  endif()
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES IMPORTED_LOCATION "${${target}_LIBRARY}"
                                             INTERFACE_INCLUDE_DIRECTORIES "${${target}_INCLUDE_DIR}")
endfunction()
exactdistance_find_library(ISAL isal isa-l/igzip_lib.h)
exactdistance_find_library(NIFTI2 nifti2 nifti2_io.h)

# Only the formats that ITK is asked to read. Its own NIfTI library has the names of the one above, and must stay out.
set(modules ITKGDCM ITKHDF5 ITKMINC ITKNrrdIO ITKPNG)
foreach(format BMP BioRad Bruker GDCM GE GIPL HDF5 JPEG JPEG2000 LSM Meta MINC MRC PNG Stimulate TIFF VTK)
  if(ITKIO${format} IN_LIST ITK_MODULES_ENABLED)
    list(APPEND modules ITKIO${format})
  endif()
endforeach()
find_package(ITK REQUIRED COMPONENTS ITKIOImageBase ${modules})
if(ITK_VERSION VERSION_LESS 6)
  include("${ITK_USE_FILE}")
else()
  itk_generate_factory_registration()
endif()

# All but main(), so that the fuzzer can link it too. Headers take most of each file's compile time, so each folder is
# compiled as one unit.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
list(FILTER sources EXCLUDE REGEX "/Main.cxx$")
add_library(ExactDistanceCommand OBJECT ${sources})
if(NOT CMAKE_UNITY_BUILD)
  set_target_properties(ExactDistanceCommand PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endif()
foreach(source IN LISTS sources)
  get_filename_component(folder "${source}" DIRECTORY)
  get_filename_component(folder "${folder}" NAME)
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
endforeach()
target_include_directories(ExactDistanceCommand PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/src")
target_compile_definitions(ExactDistanceCommand PRIVATE EXACTDISTANCE_VERSION="${PROJECT_VERSION}")
target_link_libraries(ExactDistanceCommand PUBLIC ExactDistance::Core ${ITK_LIBRARIES} CLI11::CLI11 ISAL NIFTI2
                                                  nlohmann_json::nlohmann_json pugixml::pugixml TIFF::TIFF)
# MINC 1 needs netCDF, which only a system's libminc brings along.
if(ITKMINC_LIBRARIES MATCHES "netcdf")
  set_source_files_properties(formats/minc/NetCdfContainer.cxx PROPERTIES COMPILE_DEFINITIONS EXACTDISTANCE_HAS_NETCDF)
endif()
if(NOT MSVC)
  # The time goes to the core and to the libraries. Optimising more would only slow the build.
  target_compile_options(ExactDistanceCommand PRIVATE $<$<CONFIG:Release>:-O1>)
  set_source_files_properties(options/CommandLine.cxx PROPERTIES COMPILE_OPTIONS -O0)
endif()

add_executable(exact-distance Main.cxx)
target_link_libraries(exact-distance PRIVATE ExactDistanceCommand)
install(TARGETS exact-distance)

option(ExactDistance_BUILD_FUZZER "Build the readers' fuzzer, which needs Clang" OFF)
if(ExactDistance_BUILD_FUZZER)
  add_executable(ExactDistanceFuzzer ../test/fuzz/ReadAnything.cxx)
  target_link_libraries(ExactDistanceFuzzer PRIVATE ExactDistanceCommand -fsanitize=fuzzer)
endif()
