# Builds libctsp and the ctsp command. `make help` lists the targets; .mk/ holds the other rules.

BUILD ?= build
CFLAGS ?= -O2 -g
CXXFLAGS ?= $(CFLAGS)

version_part = $(shell sed -n 's/^.define CTSP_VERSION_$(1) //p' include/ctsp/base.h)
MAJOR := $(call version_part,MAJOR)
VERSION := $(MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)

# The platform is the compiler's target, so that setting CC is enough to cross-build.
TARGET := $(shell $(CC) -dumpmachine)
APPLE := $(findstring darwin,$(TARGET))$(findstring macos,$(TARGET))
BSD := $(APPLE)$(findstring bsd,$(TARGET))
SYMBOL_VERSIONS := pkgconfig/libctsp.map
ifneq ($(findstring mingw,$(TARGET)),)
EXE := .exe
# MinGW's isfinite() and isnan() macros trip this warning.
FALSE_ALARMS := -Wno-float-conversion
SHARED := libctsp-$(MAJOR).dll
IMPORT_LIBRARY := libctsp.dll.a
SHARED_FLAGS = -shared -Wl,--export-all-symbols,--version-script,$(SYMBOL_VERSIONS) \
	-Wl,--out-implib,$(BUILD)/$(IMPORT_LIBRARY)
else ifneq ($(APPLE),)
SHARED := libctsp.$(VERSION).dylib
SONAME := libctsp.$(MAJOR).dylib
SHARED_LINKS := $(SONAME) libctsp.dylib
SHARED_FLAGS = -dynamiclib -install_name @rpath/$(SONAME) -current_version $(VERSION)
LIBRARY_FLAGS := -fPIC -fvisibility=hidden
else
SHARED := libctsp.so.$(VERSION)
SONAME := libctsp.so.$(MAJOR)
SHARED_LINKS := $(SONAME) libctsp.so
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME),--version-script,$(SYMBOL_VERSIONS)
LIBRARY_FLAGS := -fPIC -fvisibility=hidden -fno-semantic-interposition
endif

# macOS and the BSDs declare all that they have, unless this macro is defined.
POSIX := $(if $(BSD),,-D_POSIX_C_SOURCE=200809L)
ifeq ($(PORTABLE),1)
PLATFORM := -DCTSP_PORTABLE -pedantic-errors
else ifdef IMPORT_LIBRARY
COMMAND_FLAGS := -municode
else
THREADS := -pthread
PLATFORM := $(POSIX) $(THREADS)
endif
SYSTEM_LIBS := $(strip -lm $(THREADS))

# Their compiler is clang, whose newer releases object to an enum's constant beside a double.
FALSE_ALARMS += $(if $(BSD),-Wno-enum-float-conversion)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wcast-qual -Wvla -Wundef -Wformat=2 \
	$(FALSE_ALARMS) $(if $(filter 1,$(WERROR)),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all \
	-fno-omit-frame-pointer)

# CHECKED=1 turns CTSP_ASSERT on in all that is built. Without it, only the tests have it: test.mk.
CHECKED ?= $(if $(SANITIZE),1)
INVARIANTS := $(if $(filter 1,$(CHECKED)),-DCTSP_CHECKED)

# A seed gives one tour everywhere only if every CPU rounds alike: no fused multiply-add, and no
# 80-bit x87 registers.
ARITHMETIC := -ffp-contract=off -fno-math-errno \
	$(if $(filter i%86,$(firstword $(subst -, ,$(TARGET)))),-msse2 -mfpmath=sse)

BASE_CFLAGS = -std=c99 $(PLATFORM) $(ARITHMETIC) $(WARNINGS) -Wstrict-prototypes \
	-Wmissing-prototypes -Iinclude
COMPILE = $(CC) $(BASE_CFLAGS) $(SANITIZERS) $(INVARIANTS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS)

# Commands are shown as one short line each, or in full with V=1.
show = $(if $(filter 1,$(V)),,@printf '  %-4s %s\n' $(1) $(or $(2),$@);)

quote = '$(subst ','\'',$(1))'

HEADERS := $(wildcard include/ctsp/*.h include/ctsp/*.hpp include/ctsp/cpp/*.hpp)
# version.c refuses the flags that would break the library, so it comes first.
SOURCES := lib/base/version.c $(filter-out lib/base/version.c,$(sort $(wildcard lib/*/*.c)))
ifeq ($(AMALGAMATED),1)
OBJECTS := $(BUILD)/amalgamation/ctsp.o
else
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
endif
STATIC := $(BUILD)/libctsp.a
COMMAND := $(BUILD)/ctsp$(EXE)
COMMAND_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard examples/cli/*.c)))

.PHONY: all static shared clean help FORCE
.DELETE_ON_ERROR:
.SUFFIXES:

all: static shared $(COMMAND) ## the libraries and the ctsp command
static: $(STATIC)
shared: $(BUILD)/$(SHARED)

$(STATIC): $(OBJECTS) $(BUILD)/link.settings
	$(call show,AR) $(RM) $@ && $(AR) rcs $@ $(OBJECTS)

$(BUILD)/$(SHARED): $(OBJECTS) $(SYMBOL_VERSIONS) $(BUILD)/link.settings
	$(call show,LINK) $(LINK) $(SHARED_FLAGS) $(OBJECTS) $(SYSTEM_LIBS) $(LDLIBS) -o $@
	@for link in $(SHARED_LINKS); do ln -sf $(SHARED) $(BUILD)/$$link; done

$(COMMAND): $(COMMAND_OBJECTS) $(STATIC)
	$(call show,LINK) $(LINK) $(COMMAND_FLAGS) $^ $(SYSTEM_LIBS) $(LDLIBS) -o $@

# Only the library and the tests see lib/: the command and the examples are ordinary clients.
$(BUILD)/lib/%.o: FOLDER_FLAGS = -Ilib $(LIBRARY_FLAGS)
$(BUILD)/%.o: %.c $(BUILD)/compile.settings
	@mkdir -p $(@D)
	$(call show,CC,$<) $(COMPILE) $(FOLDER_FLAGS) -MMD -MP -c $< -o $@

# A settings file is rewritten only when its text changes, which rebuilds what depends on it.
compile_settings := $(COMPILE) $(LIBRARY_FLAGS) $(CXX) $(CXXFLAGS)
link_settings := $(LINK) $(LDLIBS) $(AR) $(OBJECTS) $(COMMAND_OBJECTS)
$(BUILD)/compile.settings $(BUILD)/link.settings: $(BUILD)/%.settings: FORCE
	@mkdir -p $(@D)
	@text=$(call quote,$($*_settings)); \
		printf '%s\n' "$$text" | cmp -s - $@ || printf '%s\n' "$$text" > $@

clean: ## remove everything that was built
	$(RM) -r $(BUILD)

help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' Makefile .mk/*.mk | \
		awk -F '|' '{ printf "  make %-16s %s\n", $$1, $$2 }'
	@echo 'Variables: BUILD PREFIX DESTDIR CC CFLAGS PORTABLE=1 SANITIZE=address,undefined' \
		'CHECKED=1 WERROR=1 V=1'

# The other fragments build on what test.mk defines.
include .mk/test.mk $(filter-out .mk/test.mk,$(sort $(wildcard .mk/*.mk)))
-include $(wildcard $(OBJECTS:.o=.d) $(addprefix $(BUILD)/,examples/*.d examples/*/*.d tests/*/*.d))
