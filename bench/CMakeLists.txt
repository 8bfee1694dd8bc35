add_executable(frechet-bench driver.cpp)
target_include_directories(frechet-bench PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(frechet-bench PRIVATE frechet-formats)
