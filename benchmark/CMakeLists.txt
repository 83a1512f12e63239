# A library that run.py loads, for the contenders that are written in C++.
file(GLOB sources CONFIGURE_DEPENDS native/*.cxx)
add_library(ExactDistanceBenchmark MODULE ${sources})
target_link_libraries(ExactDistanceBenchmark PRIVATE ExactDistance::ExactDistance ExactDistancePrivate)
