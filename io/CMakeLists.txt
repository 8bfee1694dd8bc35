add_library(frechet-io-settings INTERFACE)
target_include_directories(frechet-io-settings INTERFACE . include ${PROJECT_SOURCE_DIR}/include)
target_compile_features(frechet-io-settings INTERFACE cxx_std_20)
target_link_libraries(frechet-io-settings INTERFACE frechet-json tinyxml2::tinyxml2 ZLIB::ZLIB)

frechet_add_library(frechet-io)
add_library(frechet::io ALIAS frechet-io)
frechet_add_unit(frechet-io read common/*.cpp read/*.cpp OPTIONS ${frechet_moderate})
frechet_add_unit(frechet-io write write/*.cpp draw/*.cpp OPTIONS ${frechet_light})
# A unit of its own, so that the system's macros reach no other file.
if(WIN32)
  frechet_add_unit(frechet-io system system/windows.cpp)
else()
  frechet_add_unit(frechet-io system system/posix.cpp)
  set(iconv Iconv::Iconv)
  target_link_libraries(frechet-system PRIVATE ${iconv})
endif()

find_package(Threads REQUIRED)
foreach(form ${frechet_forms})
  string(REPLACE -io "" core ${form})
  target_include_directories(${form} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(${form} PUBLIC ${core}
    PRIVATE tinyxml2::tinyxml2 ZLIB::ZLIB Threads::Threads ${iconv})
endforeach()
set_target_properties(frechet-io PROPERTIES EXPORT_NAME io)

# For the command, the Python package and the tests, which also use what is not installed.
add_library(frechet-io-internals INTERFACE)
target_include_directories(frechet-io-internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(frechet-io-internals INTERFACE frechet-io-static)
