add_library(frechet-settings INTERFACE)
target_compile_features(frechet-settings INTERFACE cxx_std_20)
target_compile_definitions(frechet-settings INTERFACE FRECHET_VERSION="${PROJECT_VERSION}")
target_include_directories(frechet-settings INTERFACE . ${PROJECT_SOURCE_DIR}/include)
# No fused operations, so that every processor gives the same bits. The other two flags change no
# value: they let square roots and comparisons vectorise.
if(NOT MSVC)
  target_compile_options(frechet-settings INTERFACE
    -ffp-contract=$<IF:$<BOOL:${FRECHET_FUSE}>,fast,off> -fno-math-errno -fno-trapping-math)
endif()
# With four dimensions in one unit, GCC's usual limit leaves even dot products as calls. It also
# takes a unit's files for headers, and would warn of the types in their unnamed namespaces.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(frechet-settings INTERFACE
    --param=inline-unit-growth=300 --param=large-unit-insns=100000 -Wno-subobject-linkage)
endif()

frechet_add_library(frechet)
add_library(frechet::frechet ALIAS frechet)
frechet_add_unit(frechet adaptive distance/adaptive/*.cpp distance/subcurve/*.cpp
  distance/matching/tight.cpp distance/layered/packedness.cpp analysis/stretches/pass_windows.cpp)
frechet_add_unit(frechet layered distance/layered/*.cpp distance/deciders.cpp
  OPTIONS ${frechet_moderate})
frechet_add_unit(frechet analysis analysis/cluster/*.cpp analysis/search/*.cpp
  analysis/stretches/*.cpp analysis/tracks/*.cpp OPTIONS ${frechet_moderate})
frechet_add_unit(frechet shapes analysis/align/*.cpp distance/mean/*.cpp OPTIONS ${frechet_moderate})
frechet_add_unit(frechet network network/*.cpp OPTIONS ${frechet_moderate})
frechet_add_unit(frechet rest *.cpp)

find_package(Threads REQUIRED)
foreach(form ${frechet_forms})
  target_link_libraries(${form} PRIVATE Threads::Threads)
  target_compile_features(${form} PUBLIC cxx_std_20)
  target_include_directories(${form} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
