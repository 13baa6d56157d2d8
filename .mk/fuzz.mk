# Each tests/fuzz/fuzz_*.c is a libFuzzer target. `make check` replays our own files and every
# finding through each, with any compiler. `make fuzz/csv` fuzzes one; what breaks it is left in
# tests/fuzz/findings/, to be committed with the fix.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 180
FUZZERS := $(patsubst tests/fuzz/fuzz_%.c,%,$(sort $(wildcard tests/fuzz/fuzz_*.c)))
FUZZ_SEEDS := $(wildcard tests/fixtures examples/data tests/fuzz/findings)
FUZZ_PROGRAMS := $(FUZZERS:%=$(BUILD)/tests/fuzz/fuzz_%)
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_MAIN ?= $(BUILD)/tests/fuzz/replay.o

.PHONY: fuzz check-fuzz

check: check-fuzz
programs: $(FUZZ_PROGRAMS)

check-fuzz: $(FUZZERS:%=replay/%)

$(FUZZ_PROGRAMS): %: %.o $(FUZZ_MAIN) $(SUPPORT) $(TESTED)
	$(call show,LINK) $(LINK_TEST)

replay/%: $(BUILD)/tests/fuzz/fuzz_% FORCE
	$(call show,TEST,tests/fuzz/fuzz_$*) find $(FUZZ_SEEDS) -type f -exec $(RUN) $< {} + \
		> $<.log 2>&1 || { tail -n 60 $<.log; exit 1; }

fuzz: $(FUZZERS:%=fuzz/%) ## run each fuzz target for FUZZ_SECONDS; needs clang

fuzz/%: FORCE
	@$(MAKE) --no-print-directory BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) CFLAGS='-O1 -g' FUZZ_MAIN= \
		SANITIZE=fuzzer-no-link,address,undefined TEST_LDFLAGS=-fsanitize=fuzzer \
		$(FUZZ_BUILD)/tests/fuzz/fuzz_$*
	@mkdir -p $(FUZZ_BUILD)/corpus/$*
	$(FUZZ_BUILD)/tests/fuzz/fuzz_$* -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=20 \
		-dict=tests/fuzz/words.dict -artifact_prefix=tests/fuzz/findings/$*- \
		$(FUZZ_BUILD)/corpus/$* $(FUZZ_SEEDS)
