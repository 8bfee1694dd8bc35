add_library(frechet-io-settings INTERFACE)
target_include_directories(frechet-io-settings INTERFACE . include ${PROJECT_SOURCE_DIR}/include)
target_compile_features(frechet-io-settings INTERFACE cxx_std_20)
target_link_libraries(frechet-io-settings INTERFACE frechet-json tinyxml2::tinyxml2 ZLIB::ZLIB)

add_library(frechet-io)
add_library(frechet::io ALIAS frechet-io)
frechet_add_unit(frechet-io read common/*.cpp read/*.cpp OPTIONS ${frechet_moderate})
frechet_add_unit(frechet-io write write/*.cpp draw/*.cpp OPTIONS ${frechet_light})

target_include_directories(frechet-io
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
find_package(Threads REQUIRED)
target_link_libraries(frechet-io PUBLIC frechet::frechet
  PRIVATE tinyxml2::tinyxml2 ZLIB::ZLIB Threads::Threads)
# These are in no unit, so that the system's macros reach no other file.
if(WIN32)
  target_sources(frechet-io PRIVATE system/windows.cpp)
else()
  target_sources(frechet-io PRIVATE system/posix.cpp)
  target_link_libraries(frechet-io PRIVATE Iconv::Iconv)
endif()
set_target_properties(frechet-io PROPERTIES EXPORT_NAME io POSITION_INDEPENDENT_CODE ON)

# For the command, the Python package and the tests, which also use what is not installed.
add_library(frechet-io-internals INTERFACE)
target_include_directories(frechet-io-internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(frechet-io-internals INTERFACE frechet::io)
