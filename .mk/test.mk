# The tests. Each test_*.c is a program, run from the top of the tree. RUN names a wrapper for
# them, such as valgrind or an emulator. `make run/tests/unit/test_x` builds and runs one.

SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/support/*.c)))
SUPPORT := $(BUILD)/tests/libsupport.a
TESTS := $(basename $(sort $(wildcard tests/unit/test_*.c tests/property/test_*.c)))
BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/bench/*.c)))

.PHONY: test check check-library programs cmocka coverage

test: cmocka ## install cmocka if it is missing, then make check
	@$(MAKE) --no-print-directory check

check: check-library ## run the tests; installs nothing
	@echo 'All tests passed.'

check-library: $(TESTS:%=run/%)

programs: all $(TESTS:%=$(BUILD)/%) $(BENCHMARKS) ## build every test, benchmark and example

cmocka:
	@CC=$(call quote,$(CC) $(CPPFLAGS) $(LDFLAGS)) sh .mk/install-cmocka.sh $(BUILD)

# A program's output is shown only if it fails.
run/%: $(BUILD)/% FORCE
	$(call show,TEST,$*) $(RUN) $< > $<.log 2>&1 || { cat $<.log; exit 1; }

$(BUILD)/tests/%.o: FOLDER_FLAGS = -Ilib -Itests $(POSIX) -pthread

$(SUPPORT): $(SUPPORT_OBJECTS) $(wildcard tests/support)
	@mkdir -p $(@D)
	$(call show,AR) $(RM) $@ && $(AR) rcs $@ $(SUPPORT_OBJECTS)

# A fragment may set TEST_LDFLAGS for one program.
$(TESTS:%=$(BUILD)/%) $(BENCHMARKS): %: %.o $(SUPPORT) $(STATIC)
	$(call show,LINK) $(LINK) $(TEST_LDFLAGS) $^ -lcmocka -lm -pthread $(LDLIBS) -o $@

COVERAGE_FLOOR := 90

# Atomic counters keep threads from corrupting the counts.
coverage: ## the share of lib/ that the tests run; fails under 90%; needs gcovr
	@$(RM) $(BUILD)/coverage/lib/*/*.gcda
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/coverage CFLAGS=-O1 LDFLAGS=--coverage \
		LIBRARY_FLAGS='--coverage -fprofile-update=atomic' check-library check-examples check-command
	gcovr --root . --filter lib/ --fail-under-line $(COVERAGE_FLOOR) --print-summary \
		--txt $(BUILD)/coverage/report.txt $(BUILD)/coverage/lib
