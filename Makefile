# Each target first installs what it needs, and says so. Plain CMake works without this file.
BUILD ?= build
CORES := $(shell getconf _NPROCESSORS_ONLN)
JOBS ?= $(CORES)
PYTHON ?= python3
CLANG ?= clang++-16
CASES ?= 1000000
PAIRS ?= 2000
FIRST ?= 0
SECONDS ?= 600
LINT_UNITS ?= OFF
SANITIZED_EFFORT ?= $(or $(FRECHET_TEST_EFFORT),1)
PARSERS ?= archive arrow fit igc json nmea npy plt polyline roads table wkb wkt xml

TOOLS := $(BUILD)/venv/bin
ZIG := $(TOOLS)/zig
SANITIZED := $(BUILD)/sanitized
RACED := $(BUILD)/raced
FUZZED := $(BUILD)/fuzzed
# Clang's analyzer follows a unit into its files only if the unit's path has this word.
LINTED := $(BUILD)/linted$(if $(filter ON,$(LINT_UNITS)),/UnifiedSource)
ALL_PARTS := -DFRECHET_BUILD_CLI=ON -DFRECHET_BUILD_TESTS=ON -DFRECHET_BUILD_PYTHON=ON \
  -DPython_EXECUTABLE=$(abspath $(TOOLS))/python
# Clang compiles for the sanitizers in half of GCC's time.
CHECKED := -DCMAKE_C_COMPILER=$(subst ++,,$(CLANG)) -DCMAKE_CXX_COMPILER=$(CLANG) \
  -DFRECHET_BUILD_TESTS=ON -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_CXX_FLAGS_RELEASE='-O1 -g1'
SANITIZER_FLAGS := $(CHECKED) -DFRECHET_SANITIZE=ON
CXX_FILES = $(shell find include src io c cli cmake js/bindings python tests bench examples \
  -name '*.[ch]pp' -o -name '*.[ch]')
FOR_WINDOWS := io/system/windows.cpp
TIDY_FLAGS := $(if $(filter ON,$(LINT_UNITS)),--checks=-bugprone-suspicious-include)
COASTS := examples/britain-50m.csv examples/britain-10m.csv
PYTEST = MAKEFLAGS= $(TOOLS)/pytest --numprocesses $(JOBS)
COMPILE = MAKEFLAGS= cmake --build $(1) --parallel $(JOBS) -- --no-print-directory

.PHONY: run test test-install bench docs lint format sanitize sanitized races soak fuzz command everything tools clean

run: command
	@echo "The distance between the coast of Britain at 1:50m and at 1:10m, in metres:"
	$(BUILD)/frechet distance $(COASTS)
	$(BUILD)/frechet plot $(COASTS) -o $(BUILD)/britain.svg
	@echo "The picture is in $(BUILD)/britain.svg"

test: everything
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure
	FRECHET_BUILD=$(BUILD) $(PYTEST)

# Builds and installs the package from scratch, with nothing but a compiler.
test-install: tools
	MAKEFLAGS= CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) $(TOOLS)/pytest tests/install

# The PEERs and BASELINE are commands: see docs/benchmarks.md. ONLY names some tables.
bench: everything
	cmake -S . -B $(BUILD) -DFRECHET_BUILD_PEERS=ON
	$(call COMPILE,$(BUILD))
	$(TOOLS)/pip install --quiet --disable-pip-version-check -r bench/requirements.txt
	$(TOOLS)/python -m bench --build $(BUILD) --peer '$(PEER)' --matrix-peer '$(MATRIX_PEER)' \
	  --cluster-peer '$(CLUSTER_PEER)' --baseline '$(BASELINE)' $(ONLY)

docs: everything
	@scripts/install-packages docs
	mkdir -p $(BUILD)/docs
	OUTPUT=$(BUILD)/docs doxygen docs/Doxyfile
	$(TOOLS)/python -W error::UserWarning -m pdoc --docformat google --no-show-source \
	  --output-directory $(BUILD)/docs/python frechet frechet.dask frechet.duckdb frechet.sklearn
	@echo "The reference is in $(BUILD)/docs/python/index.html and $(BUILD)/docs/cpp/index.html"

# clang-tidy takes each file alone, so this also shows that none leans on another of its unit.
# With LINT_UNITS=ON it takes whole units, in under half the time.
# Without the flags of a release, it sees the assertions, and none of GCC's own optimisations.
lint: tools $(ZIG)
	cmake -S . -B $(LINTED) $(ALL_PARTS) -DFRECHET_BUILD_PEERS=ON -DCMAKE_UNITY_BUILD=$(LINT_UNITS) \
	  -DCMAKE_CXX_FLAGS_RELEASE=
	@$(TOOLS)/clang-format --dry-run --Werror $(CXX_FILES)
	$(TOOLS)/ruff format --check
	$(TOOLS)/ruff check
	$(TOOLS)/mypy
	@sed -n 's/^ *"file": "\([^"]*\)".*/\1/p' $(LINTED)/compile_commands.json | grep -v /nanobind | \
	  nice -n 19 xargs -P $(CORES) -n 1 $(TOOLS)/clang-tidy -p $(LINTED) --quiet $(TIDY_FLAGS)
	@$(TOOLS)/clang-tidy --quiet $(FOR_WINDOWS) -- --target=$(TARGET_windows) \
	  $(call HEADERS_FOR,$(TARGET_windows),grep -v '/lib/include"')

format: tools
	@$(TOOLS)/clang-format -i $(CXX_FILES)
	$(TOOLS)/ruff format
	if [ -d js/node_modules ]; then cd js && npm --silent run format; fi

# The portable path is the same source as the vector path, so the sanitizers need only one.
sanitize: sanitized tools
	FRECHET_TEST_EFFORT=$(SANITIZED_EFFORT) ctest --test-dir $(SANITIZED) --parallel $(JOBS) \
	  --output-on-failure --exclude-regex PortablePath
	FRECHET_BUILD=$(SANITIZED) $(PYTEST) tests/cli

sanitized:
	@scripts/install-packages build test clang
	cmake -S . -B $(SANITIZED) $(SANITIZER_FLAGS)
	$(call COMPILE,$(SANITIZED) --target frechet-command library-tests io-tests soak \
	  c-tests eigen-tests tour-in-c program-0.1.0 program-0.2.0 program-0.3.0)

# The tests of all that starts threads, under ThreadSanitizer.
races: tools
	@scripts/install-packages clang
	cmake -S . -B $(RACED) $(CHECKED) -DCMAKE_CXX_FLAGS=-fsanitize=thread
	$(call COMPILE,$(RACED) --target frechet-command library-tests soak)
	$(RACED)/tests/library-tests --gtest_filter='Centre.*:Cluster.*:Deviations.*:Efforts.*:Index.*:Join.*:Snap.*:Matrix.*:Paired.*:Trips.*:*Search.*:*TwoThreads*'
	$(RACED)/tests/soak 5000
	FRECHET_BUILD=$(RACED) $(PYTEST) $(addprefix tests/cli/test_,collections.py groups.py long_tables.py paired.py)

soak:
	@scripts/install-packages build test
	cmake -S . -B $(BUILD) -DFRECHET_BUILD_TESTS=ON
	$(call COMPILE,$(BUILD) --target soak)
	$(BUILD)/tests/soak $(CASES) $(FIRST)
	$(BUILD)/tests/soak --growth $(PAIRS) $(FIRST)

fuzz:
	@scripts/install-packages build test clang
	cmake -S . -B $(FUZZED) -DFRECHET_FUZZ=ON $(SANITIZER_FLAGS)
	$(call COMPILE,$(FUZZED) --target fuzzer)
	for parser in $(PARSERS); do \
	  mkdir -p $(FUZZED)/$$parser && \
	  FRECHET_PARSER=$$parser $(FUZZED)/tests/fuzzer -max_total_time=$(SECONDS) -timeout=5 \
	    -artifact_prefix=$(FUZZED)/$$parser- $(FUZZED)/$$parser tests/fuzz/seeds || exit; \
	done

command:
	@scripts/install-packages build
	cmake -S . -B $(BUILD) -DFRECHET_BUILD_CLI=ON
	$(call COMPILE,$(BUILD) --target frechet-command)

# This also puts the Python package in the tools' environment.
everything: tools
	@scripts/install-packages build test
	cmake -S . -B $(BUILD) $(ALL_PARTS)
	$(call COMPILE,$(BUILD))
	cmake --install $(BUILD) --component python \
	  --prefix "$$($(TOOLS)/python -c 'import sysconfig; print(sysconfig.get_path("platlib"))')" >/dev/null

tools: $(TOOLS)/installed

$(TOOLS)/installed: requirements-dev.txt
	@scripts/install-packages build test
	@echo "Installing requirements-dev.txt from PyPI into $(BUILD)/venv"
	$(PYTHON) -m venv $(BUILD)/venv
	$(TOOLS)/pip install --quiet --disable-pip-version-check --no-compile -r requirements-dev.txt
	@touch $@

clean:
	rm -rf $(BUILD) js/dist js/node_modules

include cross.mk
include js.mk
