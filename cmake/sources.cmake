# Finds a library's sources, keeps the time to compile them short, and hides its private symbols.

# Adds TARGET, and TARGET-static for our own programs, which also call what is not exported. In a
# static build the two are one. `frechet_forms` lists those that differ.
function(frechet_add_library target)
  add_library(${target})
  set(frechet_forms ${target})
  if(BUILD_SHARED_LIBS)
    add_library(${target}-static STATIC EXCLUDE_FROM_ALL)
    list(APPEND frechet_forms ${target}-static)
    if(NOT MSVC)
      target_compile_options(${target}-settings INTERFACE
        "SHELL:-include \"${PROJECT_SOURCE_DIR}/cmake/exports.hpp\"")
    endif()
  else()
    add_library(${target}-static ALIAS ${target})
    # Else a plugin would still export the standard library's templates that we use.
    set(is_plugin "$<IN_LIST:$<TARGET_PROPERTY:TYPE>,SHARED_LIBRARY$<SEMICOLON>MODULE_LIBRARY>")
    if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT ZIG)
      target_link_options(${target} INTERFACE
        "$<${is_plugin}:LINKER:--exclude-libs=lib${target}.a>")
    endif()
  endif()
  set(frechet_forms ${frechet_forms} PARENT_SCOPE)
endfunction()

# Adds the files that match some patterns, less those of the folder's earlier units. They are
# compiled as one, because most of the compiler's time goes to the same headers and templates.
# They get the settings of the interface library TARGET-settings, and any OPTIONS.
function(frechet_add_unit target unit)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" OPTIONS)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${given_UNPARSED_ARGUMENTS})
  list(REMOVE_ITEM files ${frechet_files_in_units})
  set(frechet_files_in_units ${frechet_files_in_units} ${files} PARENT_SCOPE)
  add_library(frechet-${unit} OBJECT ${files})
  set_target_properties(frechet-${unit} PROPERTIES
    POSITION_INDEPENDENT_CODE ON UNITY_BUILD_BATCH_SIZE 0 ${frechet_hidden})
  target_link_libraries(frechet-${unit} PRIVATE ${target}-settings)
  target_compile_options(frechet-${unit} PRIVATE ${given_OPTIONS})
  foreach(form ${frechet_forms})
    target_sources(${form} PRIVATE $<TARGET_OBJECTS:frechet-${unit}>)
  endforeach()
endfunction()

set(frechet_hidden CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# GCC takes nearly twice as long at -O3 as at -O2. These lower the level for the units in which the
# benchmarks show no gain from it, and further for code that only passes results on.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_FLAGS_RELEASE MATCHES "-O3")
  set(frechet_moderate "$<$<CONFIG:Release>:-O2;-ftree-vectorize;-fvect-cost-model=dynamic>")
  set(frechet_light $<$<CONFIG:Release>:-O1>)
elseif(EMSCRIPTEN)
  # There the size counts too, as browsers download it.
  set(frechet_moderate -Os)
  set(frechet_light -Oz)
endif()
# Else GCC inlines no function that a shared library could export, and collects its garbage over
# and over in these large units.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-fno-semantic-interposition --param=ggc-min-heapsize=524288)
endif()
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
