# One file of JavaScript with the WebAssembly inside it, which starts without waiting. So the
# package needs no call to set it up, and no bundler needs to be told of a second file.
file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
add_executable(frechet-js ${sources})
target_link_libraries(frechet-js PRIVATE frechet-io-internals embind)
target_link_options(frechet-js PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sSINGLE_FILE
  -sWASM_ASYNC_COMPILATION=0 -sENVIRONMENT=web -sFILESYSTEM=0 -sINCOMING_MODULE_JS_API=[]
  -sEXPORTED_RUNTIME_METHODS=HEAPF64,HEAPU8
  # Without eval, for pages with a strict content security policy.
  -sDYNAMIC_EXECUTION=0 -sEMBIND_AOT)
set_target_properties(frechet-js PROPERTIES OUTPUT_NAME core RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
