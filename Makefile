CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wvla -Wundef -Wformat=2
FLAGS = -std=c99 -D_POSIX_C_SOURCE=200809L -ffp-contract=off -fno-math-errno -pthread \
	-fvisibility=hidden $(WARNINGS) -Iinclude -Ilib -Itests -MMD $(CFLAGS)
OBJECTS = $(patsubst %.c,build/%.o,$(wildcard lib/*/*.c))
SUPPORT = $(patsubst %.c,build/%.o,$(wildcard tests/support/*.c))
TESTS = $(patsubst %.c,build/%,$(wildcard tests/unit/test_*.c tests/property/test_*.c))

build/libctsp.a: $(OBJECTS)
	$(RM) $@ && $(AR) rcs $@ $^
build/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -c $< -o $@
build/tests/%: build/tests/%.o $(SUPPORT) build/libctsp.a
	$(CC) $(FLAGS) $^ -lcmocka -lm -o $@
check: $(TESTS)
	set -e; for test in $^; do $$test; done
.SECONDARY:
-include $(wildcard build/*/*/*.d)
