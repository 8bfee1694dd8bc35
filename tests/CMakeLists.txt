find_package(GTest REQUIRED)
find_library(GEOGRAPHICLIB NAMES GeographicLib Geographic REQUIRED)

add_executable(library-tests
  layered/decider_test.cpp
  layered/layered_test.cpp
  layered/oracle_test.cpp
  layered/packedness_test.cpp
  layered/trough_index_test.cpp
  layered/wspd_test.cpp
  library/chord_tree_test.cpp
  library/cluster_test.cpp
  library/collection_test.cpp
  library/columns_test.cpp
  library/diff_test.cpp
  library/discrete_test.cpp
  library/distance_test.cpp
  library/fit_test.cpp
  library/geographic_test.cpp
  library/lifting_test.cpp
  library/passes_test.cpp
  library/property_test.cpp
  library/scaling_test.cpp
  library/scout_test.cpp
  library/simplify_test.cpp
  library/tight_test.cpp
  support/contract.cpp
  support/curves.cpp
)
target_include_directories(library-tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_compile_options(library-tests PRIVATE -ffp-contract=off)
target_link_libraries(library-tests PRIVATE frechet::frechet GTest::gmock GTest::gtest_main
  ${GEOGRAPHICLIB})

include(GoogleTest)
gtest_discover_tests(library-tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST)
add_test(NAME PortablePath COMMAND library-tests)
set_tests_properties(PortablePath PROPERTIES ENVIRONMENT FRECHET_SIMD=portable)

add_executable(io-tests io/reading_test.cpp)
target_link_libraries(io-tests PRIVATE frechet::io GTest::gmock GTest::gtest_main)
gtest_discover_tests(io-tests DISCOVERY_MODE PRE_TEST)

# Built here too, so that the linters have its compile command.
add_executable(consumer consumer/main.cpp)
target_link_libraries(consumer PRIVATE frechet::frechet)
add_executable(reader consumer/reader.cpp)
target_link_libraries(reader PRIVATE frechet::io)

# Compiled in every build, so that they cannot rot. `make fuzz` links them with libFuzzer.
foreach(input columns formats)
  add_library(${input}-fuzz-target OBJECT fuzz/${input}_fuzzer.cpp)
  target_link_libraries(${input}-fuzz-target PUBLIC frechet-io-internals)
  if(FRECHET_FUZZ)
    add_executable(${input}-fuzzer)
    target_link_libraries(${input}-fuzzer PRIVATE ${input}-fuzz-target -fsanitize=fuzzer)
  endif()
endforeach()
