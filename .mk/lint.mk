# Static checks. `make tidy/lib/base/sort.c` runs clang-tidy on one file.

TIDY_SOURCES := $(SOURCES) $(wildcard examples/*.c examples/*/*.c tests/*/*.c)

.PHONY: tidy

tidy: $(TIDY_SOURCES:%=tidy/%) ## run clang-tidy on every file

tidy/%.c: FORCE
	$(call show,TIDY,$*.c) clang-tidy --quiet $*.c -- $(BASE_CFLAGS) -Ilib -Itests \
		-fno-caret-diagnostics $(TIDY_FLAGS)
