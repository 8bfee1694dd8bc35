# The npm package and the page, in js. The Makefile includes this.
WASM := $(BUILD)/wasm
WASM_CASES ?= 20000
SITE := $(BUILD)/site
PORT ?= 8000

EMSCRIPTEN := $(abspath $(BUILD))/emscripten
EMSCRIPTEN_HOME = $(wildcard $(EMSCRIPTEN)/compiler/lib/emscripten-*)
# It brings its own Node and Python, which serve only for the build.
WITH_EMSCRIPTEN = export PATH="$(EMSCRIPTEN)/compiler/bin:$$PATH" EM_BINARYEN_ROOT=$(EMSCRIPTEN)/binaryen &&
NODE_MODULES := js/node_modules/.package-lock.json
NPM := cd js && npm --silent
VITE = cd js && node_modules/.bin/vite $(1) page --outDir $(abspath $(SITE))

.PHONY: js site page test-js lint-js bench-js wasm wasm-soak

# Gives the package in js, and as a tarball in dist.
js: wasm $(NODE_MODULES)
	rm -rf js/dist
	$(NPM) run build
	cp $(WASM)/core.js js/dist
	tail -n +1 LICENSE $(SOURCES)/tinyxml2/LICENSE.txt $(SOURCES)/zlib/LICENSE \
	  /usr/share/doc/nlohmann-json3-dev/copyright $(EMSCRIPTEN_HOME)/LICENSE \
	  $(EMSCRIPTEN_HOME)/system/lib/libc/musl/COPYRIGHT | sed 's/^==> .*/----/' >js/dist/LICENSES.txt
	mkdir -p dist
	$(NPM) pack --pack-destination ../dist

site: js
	$(call VITE,build) --emptyOutDir --logLevel warn
	cp js/node_modules/leaflet/LICENSE $(SITE)/LICENSES.txt
	cat js/dist/LICENSES.txt >>$(SITE)/LICENSES.txt

page: site
	$(call VITE,preview) --port $(PORT)

test-js: site wasm-soak
	@scripts/install-packages browser
	cd js && FRECHET_BUILD=$(abspath $(BUILD)) npm test

wasm-soak: wasm
	$(WITH_EMSCRIPTEN) $(call COMPILE,$(WASM) --target soak)
	node $(WASM)/tests/soak.js $(WASM_CASES)
	node $(WASM)/tests/soak.js --growth 18

lint-js: js tools
	cd js && npm run lint
	@for file in js/bindings/*.cpp; do \
	  $(TOOLS)/clang-tidy --quiet $$file -- -std=c++20 -Iinclude -Iio -Iio/include \
	    --target=wasm32-emscripten --sysroot=$(EMSCRIPTEN_HOME)/cache/sysroot \
	    -Xclang -iwithsysroot/include/compat || exit; \
	done

bench-js: js
	cd js && node bench/race.js

wasm: $(EMSCRIPTEN)/installed $(SOURCES)/fetched
	$(WITH_EMSCRIPTEN) emcmake cmake -S . -B $(WASM) $(TESTS_ELSEWHERE) -DFRECHET_BUILD_JS=ON \
	  -DFRECHET_BUILD_C=OFF
	$(WITH_EMSCRIPTEN) $(call COMPILE,$(WASM) --target frechet-js)

$(EMSCRIPTEN)/installed:
	scripts/install-emscripten $(EMSCRIPTEN)

$(NODE_MODULES): js/package-lock.json
	@command -v npm >/dev/null || { echo "This needs Node 20.19 or later, with npm." >&2; exit 1; }
	@echo "Installing js/package-lock.json from npm into js/node_modules"
	$(NPM) ci --no-audit --no-fund
	@touch $@
