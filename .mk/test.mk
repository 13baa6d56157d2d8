# The tests. Each test_*.c is a program, run from the top of the tree. RUN names a wrapper for
# them, such as valgrind or an emulator. `make run/tests/unit/test_x` builds and runs one.

SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/support/*.c)))
SUPPORT := $(BUILD)/tests/libsupport.a
TESTS := $(basename $(sort $(wildcard tests/unit/test_*.c tests/property/test_*.c)))
BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/bench/*.c)))

# The library that the tests and the fuzzers link, with CTSP_ASSERT on. The amalgamation is tested
# as it is shipped.
ifneq ($(filter 1,$(CHECKED) $(AMALGAMATED)),)
TESTED := $(STATIC)
else
TESTED := $(BUILD)/checked/libctsp.a
endif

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
$(BUILD)/tests/unit/%.o $(BUILD)/tests/property/%.o $(BUILD)/tests/fuzz/%.o: \
	INVARIANTS = -DCTSP_CHECKED

# Only a file that includes invariant.h is compiled a second time.
$(BUILD)/checked/%.o: $(BUILD)/%.o
	@mkdir -p $(@D) && $(RM) $@
	$(if $(filter 1,$(V)),,@)if grep -q base/invariant.h $(<:.o=.d); then \
		$(COMPILE) -DCTSP_CHECKED -Ilib $(LIBRARY_FLAGS) -c $*.c -o $@; else cp $< $@; fi

CHECKED_OBJECTS := $(SOURCES:%.c=$(BUILD)/checked/%.o)
$(BUILD)/checked/libctsp.a: $(CHECKED_OBJECTS) $(BUILD)/link.settings
	$(call show,AR) $(RM) $@ && $(AR) rcs $@ $(CHECKED_OBJECTS)

$(SUPPORT): $(SUPPORT_OBJECTS) $(wildcard tests/support)
	@mkdir -p $(@D)
	$(call show,AR) $(RM) $@ && $(AR) rcs $@ $(SUPPORT_OBJECTS)

# A fragment may set TEST_LDFLAGS for one program.
LINK_TEST = $(LINK) $(TEST_LDFLAGS) $^ -lcmocka -lm -pthread $(LDLIBS) -o $@

$(TESTS:%=$(BUILD)/%): %: %.o $(SUPPORT) $(TESTED)
	$(call show,LINK) $(LINK_TEST)

$(BENCHMARKS): %: %.o $(SUPPORT) $(STATIC)
	$(call show,LINK) $(LINK_TEST)

COVERAGE_FLOOR := 90

# Atomic counters keep threads from corrupting the counts.
coverage: ## the share of lib/ that the tests run; fails under 90%; needs gcovr
	@$(RM) $(BUILD)/coverage/lib/*/*.gcda
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/coverage CHECKED=1 CFLAGS=-O1 LDFLAGS=--coverage \
		LIBRARY_FLAGS='--coverage -fprofile-update=atomic' check-library check-examples check-command
	gcovr --root . --filter lib/ --fail-under-line $(COVERAGE_FLOOR) --print-summary \
		--txt $(BUILD)/coverage/report.txt $(BUILD)/coverage/lib
