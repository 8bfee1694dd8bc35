find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS core.cpp)
target_link_libraries(_core PRIVATE frechet::frechet)
target_compile_options(nanobind-static PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-w>)

# Only on request, so that a plain install gives the C++ library and the command.
install(TARGETS _core LIBRARY DESTINATION frechet COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY frechet DESTINATION . COMPONENT python EXCLUDE_FROM_ALL
  PATTERN __pycache__ EXCLUDE)
