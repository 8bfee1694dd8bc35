add_executable(frechet-bench driver.cpp)
target_link_libraries(frechet-bench PRIVATE frechet-formats)
