add_executable(octree-distance OctreeDistance.cxx)
target_link_libraries(octree-distance PRIVATE ExactDistance::VTK VTK::IOXML)
