# What frechet::io is built with: the sources in FRECHET_SOURCES if that is set, else under pip the
# packages that it took from PyPI, else the system's. PyPI has no TinyXML-2 or zlib for Windows.

# The folder that a package of the build's Python environment has put its files in.
function(frechet_locate package folder result)
  execute_process(
    COMMAND ${Python_EXECUTABLE} -c
      "import importlib.metadata as m; print(m.distribution('${package}').locate_file('${folder}'))"
    OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  file(TO_CMAKE_PATH "${found}" found)
  set(${result} ${found} PARENT_SCOPE)
endfunction()

function(frechet_need package)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND)
    message(FATAL_ERROR "To read files, frechet needs ${package}. Run scripts/install-packages "
                        "build, or pass -DFRECHET_BUILD_CLI=OFF to build the core alone.")
  endif()
endfunction()

# A static library of some files in a folder of FRECHET_SOURCES.
function(frechet_add_source name folder headers)
  list(TRANSFORM ARGN PREPEND ${FRECHET_SOURCES}/${folder}/)
  add_library(source-${folder} STATIC EXCLUDE_FROM_ALL ${ARGN})
  add_library(${name} ALIAS source-${folder})
  target_include_directories(source-${folder} SYSTEM PUBLIC ${FRECHET_SOURCES}/${folder}/${headers})
  target_compile_options(source-${folder} PRIVATE -w)
  set_target_properties(source-${folder} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
endfunction()

add_library(frechet-json INTERFACE)
if(SKBUILD)
  frechet_locate(nlohmann-json nlohmann_json/include json_folder)
  target_include_directories(frechet-json SYSTEM INTERFACE ${json_folder})
elseif(FRECHET_SOURCES)
  target_include_directories(frechet-json SYSTEM INTERFACE ${FRECHET_SOURCES}/json)
else()
  frechet_need(nlohmann_json)
  target_link_libraries(frechet-json INTERFACE nlohmann_json::nlohmann_json)
endif()

if(FRECHET_SOURCES)
  enable_language(C)
  frechet_add_source(tinyxml2::tinyxml2 tinyxml2 . tinyxml2.cpp)
  frechet_add_source(ZLIB::ZLIB zlib . adler32.c crc32.c inffast.c inflate.c inftrees.c zutil.c)
  # Before 1.3.1 it takes Apple's systems for classic Mac OS, and defines this away.
  target_compile_definitions(source-zlib PRIVATE $<$<PLATFORM_ID:Darwin>:fdopen=fdopen>)
elseif(SKBUILD AND NOT WIN32)
  set(frechet_has_pypi_libraries TRUE)
  frechet_locate(cmeel-tinyxml2 cmeel.prefix tinyxml2_ROOT)
  frechet_locate(cmeel-zlib cmeel.prefix zlib_folder)
  frechet_need(tinyxml2)
  find_package(ZLIB CONFIG REQUIRED NO_DEFAULT_PATH
    PATHS ${zlib_folder}/lib/cmake ${zlib_folder}/lib64/cmake PATH_SUFFIXES zlib)
else()
  frechet_need(tinyxml2)
  frechet_need(ZLIB)
endif()
if(NOT WIN32)
  frechet_need(Iconv)
endif()
