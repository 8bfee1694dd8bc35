# Builds for other systems, with Zig's Clang. The Makefile includes this.
CROSS := $(BUILD)/cross
FUSED := $(CROSS)/fused
WHEEL := $(CROSS)/wheel
SOURCES := $(BUILD)/sources
EMULATED_CASES ?= 2000

TARGET_arm := aarch64-linux-musl
TARGET_macos := aarch64-macos.11.0
TARGET_windows := x86_64-windows-gnu
TARGET_wheel := $(shell uname -m)-linux-gnu.2.28

# Zig brings its own libc++. This keeps us to what that of macOS 11 has too.
AS_APPLE := $(addsuffix _LIBCPP_HAS_VENDOR_AVAILABILITY_ANNOTATIONS,-U -D)
# Flags with which a bare Clang finds our headers and a target's, as filtered by a second argument.
# Through "zig c++" itself, even a check of syntax would wait for the target's runtime to be built.
HEADERS_FOR = -std=c++20 -Iinclude -Iio -Iio/include -Icli -nostdlibinc \
  $$($(ZIG) c++ -target $(1) -\#\#\# -c cli/main.cpp -o $(BUILD)/unused.o 2>&1 | \
    grep -oE '"-(isystem|D)" "[^"]*"' | \
    $(2) | tr -d '"')
CHECK_SYNTAX = $(ZIG) clang -fsyntax-only -w $(call HEADERS_FOR,$(1),cat) \
  -Isrc -DFRECHET_VERSION='""' $(addprefix -isystem $(SOURCES)/,json tinyxml2 zlib) \
  $(FUSED)/src/CMakeFiles/*/Unity/*.cxx \
  $(FUSED)/io/CMakeFiles/frechet-[rw]*/Unity/*.cxx $(FUSED)/cli/CMakeFiles/*/Unity/*.cxx

ZIG_SETTINGS = -DCMAKE_TOOLCHAIN_FILE=$(abspath cmake/zig.cmake) -DZIG=$(abspath $(ZIG)) \
  -DZIG_TARGET=$(TARGET_$(1))
FROM_SOURCES := -DFRECHET_SOURCES=$(abspath $(SOURCES))
TESTS_ELSEWHERE := $(FROM_SOURCES) -DFRECHET_INSTALL=OFF -DFRECHET_BUILD_TESTS=ON \
  -DCMAKE_UNITY_BUILD=ON
CROSS_SETTINGS = $(call ZIG_SETTINGS,$(1)) $(TESTS_ELSEWHERE)
CROSS_TEST = ctest --test-dir $(CROSS)/$(1) --parallel $(JOBS) --output-on-failure \
  --exclude-regex PortablePath
# Of its own messages, Wine shows only why it could not start a program.
WINE = WINEPREFIX=$(abspath $(CROSS))/wine WINEDEBUG=-all,err+virtual,err+module LC_ALL=C.UTF-8

.PHONY: cross cross-arm cross-macos cross-windows cross-quick wheel

cross: cross-macos cross-windows cross-arm cross-quick

cross-macos: $(ZIG) $(SOURCES)/fetched
	cmake --no-warn-unused-cli -S . -B $(CROSS)/macos $(call CROSS_SETTINGS,macos) \
	  -DCMAKE_CXX_FLAGS='$(AS_APPLE)'
	$(call COMPILE,$(CROSS)/macos --target frechet-command frechet-c)

cross-windows: $(ZIG) $(SOURCES)/fetched
	@scripts/install-packages windows
	cmake --no-warn-unused-cli -S . -B $(CROSS)/windows $(call CROSS_SETTINGS,windows)
	$(call COMPILE,$(CROSS)/windows)
	$(WINE) scripts/with-wine $(call CROSS_TEST,windows)
	$(WINE) FRECHET_EMULATOR=wine FRECHET_BUILD=$(CROSS)/windows scripts/with-wine env $(PYTEST) tests/cli

# Without the C library, since there is no loader for musl's shared libraries here.
cross-arm: $(ZIG) $(SOURCES)/fetched
	@scripts/install-packages arm
	cmake --no-warn-unused-cli -S . -B $(CROSS)/arm $(call CROSS_SETTINGS,arm) -DFRECHET_BUILD_C=OFF
	$(call COMPILE,$(CROSS)/arm)
	$(call CROSS_TEST,arm)
	FRECHET_EMULATOR=qemu-aarch64 FRECHET_BUILD=$(CROSS)/arm $(PYTEST) tests/cli

# What CI has time for. Debian's GCC needs no runtime built first, and fuses more than Clang does.
cross-quick: $(ZIG) $(SOURCES)/fetched
	@scripts/install-packages arm fused
	cmake -S . -B $(FUSED) -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc \
	  -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DFRECHET_FUSE=ON $(TESTS_ELSEWHERE) \
	  -DCMAKE_CXX_FLAGS_RELEASE='-O1 -fexpensive-optimizations'
	$(call COMPILE,$(FUSED) --target soak)
	aarch64-linux-gnu-objdump --disassemble $(FUSED)/src/libfrechet.a | grep --count fmadd
	qemu-aarch64 -L /usr/aarch64-linux-gnu $(FUSED)/tests/soak $(EMULATED_CASES)
	$(call CHECK_SYNTAX,$(TARGET_windows)) --target=$(TARGET_windows)
	$(call CHECK_SYNTAX,$(TARGET_macos)) --target=arm64-apple-macos11 $(AS_APPLE)

# For the Python that PYTHON names. From 3.12 on, it serves all later ones too.
# The settings go by the environment, since pip 23.0 keeps only the last of a repeated flag.
wheel: $(ZIG) $(SOURCES)/fetched
	rm -rf $(WHEEL)
	$(PYTHON) -m venv $(WHEEL)
	MAKEFLAGS= CMAKE_ARGS='$(call ZIG_SETTINGS,wheel) $(FROM_SOURCES)' \
	  $(WHEEL)/bin/pip wheel --no-deps --wheel-dir $(WHEEL)/built .
	PATH="$(abspath $(TOOLS)):$$PATH" auditwheel repair --only-plat \
	  --plat manylinux_2_28_$$(uname -m) --wheel-dir $(WHEEL)/audited $(WHEEL)/built/*.whl
	$(WHEEL)/bin/pip install --quiet --disable-pip-version-check $(WHEEL)/audited/*.whl
	$(WHEEL)/bin/python tests/install/installed.py
	mkdir -p dist && cp -v $(WHEEL)/audited/*.whl dist

$(ZIG): requirements-cross.txt $(TOOLS)/installed
	@echo "Installing requirements-cross.txt from PyPI into $(BUILD)/venv"
	$(TOOLS)/pip install --quiet --disable-pip-version-check --no-compile -r requirements-cross.txt
	ln -sf "$$($(TOOLS)/python -c 'import ziglang; print(*ziglang.__path__)')/zig" $@
	@touch $@

$(SOURCES)/fetched: scripts/fetch-sources
	@scripts/install-packages build test
	scripts/fetch-sources $(SOURCES)
	@touch $@
