# The front door. CMake does the building.
BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory
build = cmake -B $(BUILD) -DCMAKE_TARGET_MESSAGES=OFF $(CMAKE_FLAGS) >/dev/null && cmake --build $(BUILD) -j $(JOBS) --target $(1) -- -s

.PHONY: all run test test-library test-commands test-python data data-large lint format install deb wheel perf-check clean
all:
	@scripts/packages build
	@$(call build,all)

run: all
	$(BUILD)/bench --all --quick --out $(BUILD)/results

# Most tests use one core, so their three groups run side by side.
test:
	@scripts/packages build test
	@$(call build,test-programs)
	@echo "Testing the library, the commands and the Python package; that takes about four minutes on two cores."
	@$(MAKE) -j 3 $(if $(filter output-sync,$(.FEATURES)),--output-sync) test-library test-commands test-python

# Idle threads sleep, for some tests start more of them than there are cores.
test-library:
	@OMP_WAIT_POLICY=passive $(BUILD)/unit-tests
test-commands:
	@OMP_WAIT_POLICY=passive TEST_GROUP=Commands BUILD=$(BUILD) scripts/python tests/with_time_limits.py discover -s tests/cli
test-python:
	@OMP_WAIT_POLICY=passive TEST_GROUP=Python scripts/test-python $(BUILD)

data data-large: all
	@$(MAKE) -f Makefile.data $@
	@echo "Next: cd $(BUILD) && ./bench --all$(if $(DATA_DIR), --data-dir '$(abspath $(DATA_DIR))')"

lint:
	@scripts/lint

format:
	@scripts/lint --format

install: all
	cmake --install $(BUILD) --prefix "$(PREFIX)"

deb: all
	@scripts/packages deb
	cd $(BUILD) && cpack

wheel:
	@scripts/in-conda python/wheel_tools/environment.yml build-systems/wheel python -B python/wheel_tools/manylinux.py dist

perf-check:
	@scripts/perf-check "$(BASE)"

clean:
	cmake --build $(BUILD) --target clean
