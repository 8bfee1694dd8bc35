add_library(frechet-io
  archive.cpp
  bundle.cpp
  columns/arrow_column.cpp
  columns/arrow_vertices.cpp
  columns/arrow_view.cpp
  columns/row_curves.cpp
  crs.cpp
  curve_set.cpp
  curves.cpp
  decimal.cpp
  detect.cpp
  encoding.cpp
  formats/collector.cpp
  formats/delimited.cpp
  formats/fit.cpp
  formats/geojson.cpp
  formats/gpx.cpp
  formats/igc.cpp
  formats/json.cpp
  formats/json_records.cpp
  formats/json_text.cpp
  formats/kml.cpp
  formats/nmea.cpp
  formats/npy.cpp
  formats/plt.cpp
  formats/polyline.cpp
  formats/rows.cpp
  formats/tcx.cpp
  formats/wkb.cpp
  formats/wkt.cpp
  formats/xml.cpp
  number.cpp
  settle.cpp
  source.cpp
  table/angles.cpp
  table/cells.cpp
  table/coordinates.cpp
  table/evidence.cpp
  table/header.cpp
  table/ids.cpp
  table/labels.cpp
  table/layout.cpp
  table/lines.cpp
  table/names.cpp
  table/notation.cpp
  table/order.cpp
  table/orderings.cpp
  table/points.cpp
  table/records.cpp
  table/table.cpp
  table/times.cpp
  table/words.cpp
  text.cpp
)
add_library(frechet::io ALIAS frechet-io)

target_include_directories(frechet-io
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(frechet-io
  PUBLIC frechet::frechet
  PRIVATE $<BUILD_INTERFACE:frechet-json> tinyxml2::tinyxml2 ZLIB::ZLIB)
if(WIN32)
  target_sources(frechet-io PRIVATE system/windows.cpp)
else()
  target_sources(frechet-io PRIVATE system/posix.cpp)
  target_link_libraries(frechet-io PRIVATE Iconv::Iconv)
endif()
# The system's macros must not reach the other files of a batch.
set_source_files_properties(system/posix.cpp system/windows.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(frechet-io PROPERTIES EXPORT_NAME io POSITION_INDEPENDENT_CODE ON)

# For the command, the Python package and the tests, which also use what is not installed.
add_library(frechet-io-internals INTERFACE)
target_include_directories(frechet-io-internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(frechet-io-internals INTERFACE frechet::io)
