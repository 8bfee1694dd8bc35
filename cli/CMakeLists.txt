# A library, so that the Python package's command is this same code.
add_library(frechet-commands STATIC
  cluster_commands.cpp
  collection.cpp
  collection_commands.cpp
  command_line.cpp
  curve_commands.cpp
  curve_output.cpp
  diff_output.cpp
  diff_report.cpp
  grammar.cpp
  groups.cpp
  info_command.cpp
  input.cpp
  lengths.cpp
  output_file.cpp
  pair_commands.cpp
  pair_list.cpp
  plot/diff_picture.cpp
  plot/groups_picture.cpp
  plot/map_panel.cpp
  plot/map_view.cpp
  plot/picture.cpp
  plot/svg.cpp
  progress_bar.cpp
  sections.cpp
  stretch_commands.cpp
  table_output.cpp
)
target_include_directories(frechet-commands PUBLIC .)
target_link_libraries(frechet-commands PUBLIC frechet-io-internals PRIVATE frechet-json)
set_target_properties(frechet-commands PROPERTIES POSITION_INDEPENDENT_CODE ON)

if(FRECHET_BUILD_CLI)
  add_executable(frechet-command main.cpp)
  target_link_libraries(frechet-command PRIVATE frechet-commands)
  set_target_properties(frechet-command PROPERTIES
    OUTPUT_NAME frechet
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
