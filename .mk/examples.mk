# The examples, the demo, and the tests that treat the project as its users do.

EXAMPLES := $(basename $(sort $(wildcard examples/*.c)))
CXX_EXAMPLES := $(basename $(sort $(wildcard examples/*.cpp)))
CXX_TESTS := $(basename $(sort $(wildcard tests/unit/test_*.cpp)))
ISLANDS := $(BUILD)/examples/mpi/islands
MPICC ?= mpicc
PYTHON ?= python3

BASE_CXXFLAGS = -std=c++17 $(WARNINGS) -Iinclude
UNITTEST = CTSP=$(call quote,$(abspath $(COMMAND))) $(PYTHON) -B -m unittest discover

.PHONY: demo islands check-examples check-cxx check-command check-docs check-install check-mpi \
	check-threads

demo: $(COMMAND) ## route a bundled pick list, and draw it
	$(COMMAND) solve examples/data/order.csv --layout examples/data/warehouse.layout \
		--end packing --output $(BUILD)/demo.svg --output $(BUILD)/demo.csv
	@echo 'The picture is in $(BUILD)/demo.svg, and the picks in order in $(BUILD)/demo.csv.'

programs: $(addprefix $(BUILD)/,$(EXAMPLES) $(CXX_EXAMPLES) $(CXX_TESTS))

check: check-examples check-cxx check-command
check-examples: $(EXAMPLES:%=run/%)

# make check installs nothing, so it says what it has to leave out.
ifneq ($(shell command -v $(firstword $(CXX))),)
check-cxx: $(addprefix run/,$(CXX_EXAMPLES) $(CXX_TESTS))
else
check-cxx:
	@echo 'Skipped the C++ tests: $(CXX) is missing.'
endif

ifneq ($(shell command -v $(PYTHON)),)
check-command: $(COMMAND)
	$(call show,TEST,tests/cli) PORTABLE=$(PORTABLE) $(UNITTEST) -s tests/cli \
		> $(BUILD)/cli.log 2>&1 || { cat $(BUILD)/cli.log; exit 1; }
else
check-command:
	@echo 'Skipped the tests of the command: $(PYTHON) is missing.'
endif

check-docs: all ## run the snippets in the README and the docs
	$(call show,TEST,docs) $(UNITTEST) -s tests/install -p test_docs.py

check-install: ## install from the tarball, and build clients
	@sh tests/install/install.sh

$(BUILD)/examples/picking_service.o: FOLDER_FLAGS = $(POSIX) -pthread

$(EXAMPLES:%=$(BUILD)/%): %: %.o $(STATIC)
	$(call show,LINK) $(LINK) $^ -lm -pthread $(LDLIBS) -o $@

$(CXX_TESTS:%=$(BUILD)/%): CXX_LIBS = -lcmocka
$(CXX_TESTS:%=$(BUILD)/%): $(TESTED)
$(CXX_EXAMPLES:%=$(BUILD)/%): $(STATIC)
$(addprefix $(BUILD)/,$(CXX_EXAMPLES) $(CXX_TESTS)): $(BUILD)/%: %.cpp $(HEADERS)
	@mkdir -p $(@D)
	$(call show,CXX,$<) $(CXX) $(BASE_CXXFLAGS) $(SANITIZERS) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) \
		$< $(filter %.a,$^) $(CXX_LIBS) -pthread $(LDLIBS) -o $@

islands: $(ISLANDS) ## the MPI example; needs mpicc

$(ISLANDS): examples/mpi/islands.c $(STATIC)
	@mkdir -p $(@D)
	$(call show,CC,$<) $(MPICC) $(BASE_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $^ $(SYSTEM_LIBS) -o $@

check-mpi: $(ISLANDS) $(COMMAND) ## run the MPI example with two ranks on this machine
	$(call show,TEST,islands) sh examples/mpi/compare.sh --test $(BUILD)

# What .ci/run runs under ThreadSanitizer.
THREADED := $(foreach test,$(TESTS),$(if $(findstring thread,$(test))$(findstring concurren,$(test)),$(test)))
check-threads: $(addprefix run/,$(THREADED) $(CXX_TESTS) examples/picking_service) $(COMMAND)
	$(call show,TEST,tests/cli) $(UNITTEST) -s tests/cli -k thread
