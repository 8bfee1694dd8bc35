if(FRECHET_SOURCES)
  frechet_add_source(GTest::gtest_main googletest googletest/include
    googletest/src/gtest-all.cc googletest/src/gtest_main.cc googlemock/src/gmock-all.cc)
  set(folder ${FRECHET_SOURCES}/googletest)
  target_include_directories(source-googletest SYSTEM
    PUBLIC ${folder}/googlemock/include PRIVATE ${folder}/googletest ${folder}/googlemock)
  target_compile_options(source-googletest PRIVATE -O0)
  add_library(GTest::gmock ALIAS source-googletest)

  set(GEOGRAPHICLIB GeographicLib::GeographicLib)
  frechet_add_source(${GEOGRAPHICLIB} geographiclib include
    src/Geocentric.cpp src/Geodesic.cpp src/GeodesicLine.cpp src/Math.cpp)
  set(GEOGRAPHICLIB_PRECISION 2)
  set(GEOGRAPHICLIB_LIB_TYPE_VAL 0)
  configure_file(${FRECHET_SOURCES}/geographiclib/include/GeographicLib/Config.h.in
    configured/GeographicLib/Config.h)
  target_include_directories(source-geographiclib SYSTEM
    PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/configured)
else()
  find_package(GTest REQUIRED)
  find_library(GEOGRAPHICLIB NAMES GeographicLib Geographic REQUIRED)
endif()

add_library(test-support STATIC support/contract.cpp support/curves.cpp support/work.cpp)
target_include_directories(test-support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
target_compile_options(test-support PUBLIC -ffp-contract=off)
target_link_libraries(test-support PUBLIC frechet-static GTest::gmock ${GEOGRAPHICLIB})

file(GLOB sources CONFIGURE_DEPENDS layered/*.cpp library/*.cpp)
add_executable(library-tests ${sources})
target_link_libraries(library-tests PRIVATE test-support GTest::gtest_main)

include(GoogleTest)
gtest_discover_tests(library-tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST)
add_test(NAME PortablePath COMMAND library-tests)
set_tests_properties(PortablePath PROPERTIES ENVIRONMENT FRECHET_SIMD=portable)

find_package(Threads REQUIRED)
add_executable(soak soak/checks.cpp soak/growth.cpp soak/main.cpp soak/network_checks.cpp
  soak/recipe.cpp soak/shape_checks.cpp soak/trial.cpp)
target_link_libraries(soak PRIVATE test-support Threads::Threads)
add_test(NAME Soak COMMAND soak 20000)
add_test(NAME SoakOfGrowth COMMAND soak --growth 36)

file(GLOB sources CONFIGURE_DEPENDS io/*.cpp)
add_executable(io-tests ${sources})
target_link_libraries(io-tests PRIVATE frechet-io-internals GTest::gmock GTest::gtest_main)
gtest_discover_tests(io-tests DISCOVERY_MODE PRE_TEST)

add_executable(program-0.1.0 released/program_0_1_0.cpp)
target_link_libraries(program-0.1.0 PRIVATE frechet::frechet)
add_test(NAME AProgramForTheFirstRelease COMMAND program-0.1.0)
add_executable(program-0.2.0 released/program_0_2_0.cpp)
target_link_libraries(program-0.2.0 PRIVATE frechet::io)
add_test(NAME AProgramForTheSecondRelease COMMAND program-0.2.0)
add_executable(program-0.3.0 released/program_0_3_0.cpp)
target_link_libraries(program-0.3.0 PRIVATE frechet::io)
add_test(NAME AProgramForTheThirdRelease COMMAND program-0.3.0)

add_executable(tour ${PROJECT_SOURCE_DIR}/examples/tour.cpp)
target_link_libraries(tour PRIVATE frechet::io)

if(TARGET frechet-c)
  enable_language(C)
  add_executable(tour-in-c ${PROJECT_SOURCE_DIR}/examples/tour.c)
  # Linked as C++, it gets the part of the sanitizers' runtime that the library needs.
  set_target_properties(tour-in-c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF
    LINKER_LANGUAGE CXX)
  target_link_libraries(tour-in-c PRIVATE frechet::c)
  add_test(NAME TheTourInC COMMAND tour-in-c)

  add_executable(c-tests c/interface_test.cpp)
  set_target_properties(c-tests PROPERTIES CXX_STANDARD 17)
  target_link_libraries(c-tests PRIVATE frechet::c GTest::gmock GTest::gtest_main Threads::Threads)
  gtest_discover_tests(c-tests DISCOVERY_MODE PRE_TEST)
endif()

if(NOT FRECHET_SOURCES)
  find_package(Eigen3 REQUIRED NO_MODULE)
  add_executable(eigen-tests eigen/eigen_test.cpp)
  target_link_libraries(eigen-tests PRIVATE frechet::frechet Eigen3::Eigen GTest::gmock GTest::gtest_main)
  gtest_discover_tests(eigen-tests DISCOVERY_MODE PRE_TEST)
endif()

# Built here too, so that the linters have its compile command.
add_executable(consumer consumer/main.cpp)
target_link_libraries(consumer PRIVATE frechet::frechet)
add_executable(reader consumer/reader.cpp)
target_link_libraries(reader PRIVATE frechet::io)
add_library(plugin OBJECT consumer/plugin.cpp)
target_link_libraries(plugin PRIVATE frechet::io)

# Compiled in every build, so that it cannot rot. `make fuzz` links it with libFuzzer.
add_library(fuzz-targets OBJECT fuzz/columns.cpp fuzz/fuzzer.cpp fuzz/roads.cpp)
target_link_libraries(fuzz-targets PUBLIC frechet-io-internals)
if(FRECHET_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz-targets -fsanitize=fuzzer)
endif()
