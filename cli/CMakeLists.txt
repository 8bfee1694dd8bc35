find_package(CLI11 QUIET)
find_package(FastFloat QUIET)
find_package(nlohmann_json QUIET)
find_package(pugixml QUIET)
find_package(Iconv REQUIRED)
foreach(package CLI11 FastFloat nlohmann_json pugixml)
  if(NOT ${package}_FOUND)
    message(FATAL_ERROR "The frechet command needs ${package}. Run scripts/install-packages build, "
                        "or pass -DFRECHET_BUILD_CLI=OFF to build the library alone.")
  endif()
endforeach()

add_library(frechet-formats STATIC
  formats/collector.cpp
  formats/column_names.cpp
  formats/delimited.cpp
  formats/detect.cpp
  formats/encoding.cpp
  formats/geojson.cpp
  formats/gpx.cpp
  formats/kml.cpp
  formats/npy.cpp
  formats/number.cpp
  formats/plt.cpp
  formats/rows.cpp
  formats/table_layout.cpp
  formats/text.cpp
  formats/wkt.cpp
  formats/xml.cpp
  input.cpp
)
target_include_directories(frechet-formats PUBLIC .)
target_link_libraries(frechet-formats
  PUBLIC frechet::frechet
  PRIVATE FastFloat::fast_float Iconv::Iconv nlohmann_json::nlohmann_json pugixml::pugixml)

add_executable(frechet-command
  collection.cpp
  collection_commands.cpp
  curve_commands.cpp
  main.cpp
  output_file.cpp
  pair_commands.cpp
  plot/map_view.cpp
  plot/picture.cpp
  plot/svg.cpp
  progress_bar.cpp
  table_output.cpp
)
target_link_libraries(frechet-command
  PRIVATE frechet-formats CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(frechet-command PROPERTIES
  OUTPUT_NAME frechet
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
