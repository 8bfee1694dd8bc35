# It holds its own copy of the core, so it needs only the system's C++ runtime.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(frechet-c SHARED ${sources})
add_library(frechet::c ALIAS frechet-c)
target_compile_definitions(frechet-c PRIVATE FRECHET_VERSION="${PROJECT_VERSION}")
target_compile_options(frechet-c PRIVATE ${frechet_moderate})
target_include_directories(frechet-c PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(frechet-c PRIVATE frechet-static)
# SOVERSION never changes, as a program that was compiled for one release runs with every later one.
set_target_properties(frechet-c PROPERTIES ${frechet_hidden} DEFINE_SYMBOL FRECHET_BUILDING_C
  OUTPUT_NAME frechet_c EXPORT_NAME c VERSION 1.${PROJECT_VERSION} SOVERSION 1)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(frechet-c PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
elseif(WIN32)
  # There a program finds a library only beside itself.
  set_target_properties(frechet-c PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()
