# The filters are headers over the core and over whichever ITK modules the including project has found.
if(NOT TARGET ExactDistance::ExactDistance)
  add_library(ExactDistance::ExactDistance INTERFACE IMPORTED)
  # Debian's ITK lists a folder that does not exist, which an imported target may not have.
  foreach(ExactDistance_folder IN LISTS ITK_INCLUDE_DIRS)
    if(IS_DIRECTORY "${ExactDistance_folder}")
      target_include_directories(ExactDistance::ExactDistance INTERFACE "${ExactDistance_folder}")
    endif()
  endforeach()
  target_link_libraries(ExactDistance::ExactDistance INTERFACE ExactDistance::Core ${ITK_LIBRARIES})
endif()
