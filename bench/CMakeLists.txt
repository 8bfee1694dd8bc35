add_library(frechet-workload STATIC workload.cpp)
target_link_libraries(frechet-workload PUBLIC frechet::io)

add_executable(frechet-bench driver.cpp)
target_include_directories(frechet-bench PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(frechet-bench PRIVATE frechet-workload)

if(NOT FRECHET_BUILD_PEERS)
  return()
endif()
find_package(Boost REQUIRED CONFIG)
find_package(GEOS REQUIRED CONFIG)

# It is never shipped, so the peer may have this machine's best instructions.
add_executable(frechet-discrete-peers discrete_peers.cpp)
target_compile_options(frechet-discrete-peers PRIVATE -march=native -ffp-contract=off)
target_compile_definitions(frechet-discrete-peers PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS)
target_link_libraries(frechet-discrete-peers PRIVATE frechet-workload Boost::headers GEOS::geos_c)
