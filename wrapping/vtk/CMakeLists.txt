add_library(ExactDistanceVTK STATIC vtkCellExactDistance.cxx vtkImageExactDistance.cxx)
add_library(ExactDistance::VTK ALIAS ExactDistanceVTK)
set_target_properties(ExactDistanceVTK PROPERTIES EXPORT_NAME VTK POSITION_INDEPENDENT_CODE ON)
target_include_directories(ExactDistanceVTK PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>")
target_link_libraries(ExactDistanceVTK PUBLIC ExactDistance VTK::CommonDataModel VTK::CommonExecutionModel)

install(TARGETS ExactDistanceVTK EXPORT ExactDistanceVTKTargets)
install(EXPORT ExactDistanceVTKTargets NAMESPACE ExactDistance:: DESTINATION "${package_dir}")
install(FILES vtkCellExactDistance.h vtkImageExactDistance.h TYPE INCLUDE)
