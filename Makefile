# Short names for the usual jobs; CMake does the building. See docs/development.md.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
DAYTYPE_VENV ?= $(CURDIR)/.venv
export DAYTYPE_VENV JOBS

PYTHON = $(DAYTYPE_VENV)/bin/python
CONFIGURE = cmake -S . -B $(BUILD) --log-level=WARNING -DCMAKE_RULE_MESSAGES=OFF $(CMAKE_FLAGS)
COMPILE = cmake --build $(BUILD) --parallel $(JOBS)
MAKEFLAGS += --no-print-directory

.PHONY: all demo test lint format bench fuzz install clean
.NOTPARALLEL:

all:
	@scripts/setup --check build
	@$(CONFIGURE)
	@$(COMPILE) --target daytype

demo:
	@scripts/setup build isal
	@$(MAKE) all
	$(BUILD)/daytype examples/sample-feed
	$(BUILD)/daytype compare examples/sample-feed --out $(BUILD)/demo/tables
	$(BUILD)/daytype report examples/sample-feed --out $(BUILD)/demo/report

test:
	@scripts/setup build isal test
	@$(CONFIGURE) -DDAYTYPE_TESTS=ON -DPython_EXECUTABLE=$(PYTHON)
	@$(COMPILE)
	@$(PYTHON) scripts/run_tests.py $(BUILD) $(ARGS)

lint format:
	@scripts/setup build isal test lint
	@$(CONFIGURE) -DDAYTYPE_TESTS=ON -DPython_EXECUTABLE=$(PYTHON)
	@$(COMPILE) --target daytype_objects
	@DAYTYPE_BUILD=$(abspath $(BUILD)) scripts/lint $(if $(filter format,$@),--fix)

bench:
	@scripts/setup build isal bench
	@$(MAKE) all
	@$(PYTHON) -m bench --program $(BUILD)/daytype $(ARGS)

fuzz:
	@scripts/setup build isal clang
	@cmake -S . -B $(BUILD)/fuzz --log-level=WARNING -DCMAKE_C_COMPILER=clang -DDAYTYPE_FUZZ=ON \
		-DDAYTYPE_SANITIZE=address,undefined -DDAYTYPE_PYTHON=OFF
	@cmake --build $(BUILD)/fuzz --parallel $(JOBS) --target fuzzers
	@tests/fuzz/run $(BUILD)/fuzz $(ARGS)

install:
	@scripts/setup --check build
	@$(CONFIGURE) -DCMAKE_INSTALL_PREFIX=$(PREFIX)
	@$(COMPILE) --target daytype daytype_shared manual
	@DESTDIR="$(DESTDIR)" cmake --install $(BUILD)

clean:
	rm -rf $(BUILD)
