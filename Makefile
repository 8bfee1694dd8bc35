# Each target first installs what it needs, and says so. Plain CMake works without this file.
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PYTHON ?= python3
CLANG ?= clang++-16
SECONDS ?= 300
FUZZERS ?= formats columns

TOOLS := $(BUILD)/venv/bin
SANITIZED := $(BUILD)/sanitized
FUZZED := $(BUILD)/fuzzed
LINTED := $(BUILD)/linted
ALL_PARTS := -DFRECHET_BUILD_TESTS=ON -DFRECHET_BUILD_PYTHON=ON -DPython_EXECUTABLE=$(abspath $(TOOLS))/python
SANITIZER_FLAGS := -DFRECHET_BUILD_TESTS=ON -DFRECHET_SANITIZE=ON -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_CXX_FLAGS_RELEASE='-O1 -g1'
CXX_FILES = $(shell find include src io cli python tests bench -name '*.[ch]pp')
COASTS := examples/britain-50m.csv examples/britain-10m.csv
PYTEST = MAKEFLAGS= $(TOOLS)/pytest --numprocesses $(JOBS)
COMPILE = MAKEFLAGS= cmake --build $(1) --parallel $(JOBS) -- --no-print-directory

.PHONY: run test test-install bench lint format sanitize sanitized fuzz command everything tools clean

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
	MAKEFLAGS= $(TOOLS)/pytest tests/install

# The PEERs and BASELINE are commands: see docs/benchmarks.md. ONLY names some tables.
bench: everything
	$(TOOLS)/pip install --quiet --disable-pip-version-check -r bench/requirements.txt
	$(TOOLS)/python -m bench --build $(BUILD) --peer '$(PEER)' --matrix-peer '$(MATRIX_PEER)' \
	  --cluster-peer '$(CLUSTER_PEER)' --baseline '$(BASELINE)' $(ONLY)

# clang-tidy takes each file alone, so this also shows that none leans on another of its batch.
lint: tools
	cmake -S . -B $(LINTED) $(ALL_PARTS) -DCMAKE_UNITY_BUILD=OFF
	@$(TOOLS)/clang-format --dry-run --Werror $(CXX_FILES)
	$(TOOLS)/ruff format --check
	$(TOOLS)/ruff check
	$(TOOLS)/mypy
	@printf '%s\n' $(filter %.cpp,$(CXX_FILES)) | xargs -P $(JOBS) -n 1 $(TOOLS)/clang-tidy -p $(LINTED) --quiet

format: tools
	@$(TOOLS)/clang-format -i $(CXX_FILES)
	$(TOOLS)/ruff format

# The portable path is the same source as the vector path, so the sanitizers need only one.
sanitize: sanitized tools
	ctest --test-dir $(SANITIZED) --parallel $(JOBS) --output-on-failure --exclude-regex PortablePath
	FRECHET_BUILD=$(SANITIZED) $(PYTEST) tests/cli

sanitized:
	@scripts/install-packages build test
	cmake -S . -B $(SANITIZED) $(SANITIZER_FLAGS)
	$(call COMPILE,$(SANITIZED) --target frechet-command library-tests io-tests)

fuzz:
	@scripts/install-packages build test fuzz
	cmake -S . -B $(FUZZED) -DCMAKE_CXX_COMPILER=$(CLANG) -DFRECHET_FUZZ=ON $(SANITIZER_FLAGS)
	$(call COMPILE,$(FUZZED) --target $(FUZZERS:=-fuzzer))
	for input in $(FUZZERS); do \
	  mkdir -p $(FUZZED)/$$input && \
	  $(FUZZED)/tests/$$input-fuzzer -max_total_time=$(SECONDS) -timeout=5 \
	    -artifact_prefix=$(FUZZED)/ $(FUZZED)/$$input tests/fuzz/seeds || exit; \
	done

command:
	@scripts/install-packages build
	cmake -S . -B $(BUILD)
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
	rm -rf $(BUILD)
