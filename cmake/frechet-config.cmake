include("${CMAKE_CURRENT_LIST_DIR}/frechet-targets.cmake")
