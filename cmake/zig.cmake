# A toolchain file that compiles with Zig's Clang. Set ZIG to the program, and ZIG_TARGET to a target
# such as x86_64-windows-gnu, aarch64-macos.11.0 or x86_64-linux-gnu.2.28.
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ZIG ZIG_TARGET)

# CMake wants a program for each tool.
function(frechet_wrap_zig variable tool)
  set(script ${CMAKE_BINARY_DIR}/zig-${tool})
  if(NOT ${variable})
    list(JOIN ARGN " " flags)
    file(WRITE ${script} "#!/bin/sh\nexec '${ZIG}' ${tool} ${flags} \"$@\"\n")
    file(CHMOD ${script} PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    set(${variable} ${script} CACHE FILEPATH "" FORCE)
  endif()
endfunction()

# Unless it is told otherwise, Zig adds debugging information and checks.
set(zig_flags -target ${ZIG_TARGET} -g0 -fno-sanitize=undefined)
if(ZIG_TARGET MATCHES "linux-gnu")
  # Debian's Python has a header there.
  list(APPEND zig_flags -idirafter /usr/include)
endif()
frechet_wrap_zig(CMAKE_C_COMPILER cc ${zig_flags})
frechet_wrap_zig(CMAKE_CXX_COMPILER c++ ${zig_flags})
frechet_wrap_zig(CMAKE_AR ar)
frechet_wrap_zig(CMAKE_RANLIB ranlib)
# Its linker does not take the flag for this.
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)

if(ZIG_TARGET MATCHES "windows")
  set(CMAKE_SYSTEM_NAME Windows)
  set(CMAKE_CROSSCOMPILING_EMULATOR wine)
elseif(ZIG_TARGET MATCHES "macos")
  set(CMAKE_SYSTEM_NAME Darwin)
  set(CMAKE_INSTALL_NAME_TOOL true)
  set(Iconv_IS_BUILT_IN FALSE)
  set(Iconv_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR})
  set(Iconv_LIBRARY ${CMAKE_CURRENT_LIST_DIR}/libiconv.tbd)
elseif(ZIG_TARGET MATCHES "aarch64-linux-musl")
  set(CMAKE_SYSTEM_NAME Linux)
  set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64)
endif()
