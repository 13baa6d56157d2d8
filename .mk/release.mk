# What a release is made of: the tarball, the amalgamation, and the record of the ABI.

DIST := libctsp-$(VERSION)
DIST_CONTENTS := Makefile include lib examples tests docs pkgconfig CHANGELOG.md README.md LICENSE \
	.mk .ci .clang-format .clang-tidy .flake8 .gitignore

.PHONY: dist amalgamation abi-check abi-baseline check-released

dist: ## the source tarball, in build/
	@$(RM) -r $(BUILD)/$(DIST) && mkdir -p $(BUILD)/$(DIST)
	@cp -R $(DIST_CONTENTS) $(BUILD)/$(DIST)
	$(call show,TAR,$(BUILD)/$(DIST).tar.gz) \
		tar -C $(BUILD) --exclude __pycache__ -czf $(BUILD)/$(DIST).tar.gz $(DIST)
	@$(RM) -r $(BUILD)/$(DIST)

amalgamation: $(BUILD)/amalgamation/ctsp.c $(BUILD)/amalgamation/ctsp.hpp ## the library as one ctsp.c, ctsp.h and ctsp.hpp

$(BUILD)/amalgamation/ctsp.h $(BUILD)/amalgamation/ctsp.hpp: $(HEADERS) LICENSE .mk/amalgamate.awk
	@mkdir -p $(@D)
	$(call show,GEN) awk -v version=$(VERSION) -f .mk/amalgamate.awk include/ctsp/$(@F) \
		$(filter %$(suffix $@),$(HEADERS)) > $@

# Files that include <windows.h> come last, because it defines words like `near` as macros.
WINDOWS_SOURCES = $(shell grep -l '<windows.h>' $(SOURCES))
$(BUILD)/amalgamation/ctsp.c: $(BUILD)/amalgamation/ctsp.h $(wildcard lib/* lib/*/*)
	$(call show,GEN) awk -v version=$(VERSION) -v library=1 -f .mk/amalgamate.awk \
		$(filter-out $(WINDOWS_SOURCES),$(SOURCES)) $(WINDOWS_SOURCES) > $@

# AMALGAMATED=1 builds the libraries from this object. It gets none of the flags that ctsp.c
# must do without, and one file's locals may shadow another's names.
$(BUILD)/amalgamation/ctsp.o: $(BUILD)/amalgamation/ctsp.c $(BUILD)/compile.settings
	$(call show,CC,$<) $(filter-out -Iinclude $(POSIX) -ffp-contract=off -Wshadow,$(COMPILE)) \
		$(LIBRARY_FLAGS) -c $< -o $@

# The symbol version of the functions that this release adds.
ABI_NODE := CTSP_$(basename $(VERSION))

abi-check: ## check that the shared library's ABI only adds to that of each release
	+@sh tests/install/abi.sh check $(BUILD)/abi $(ABI_NODE)

abi-baseline: ## record the present ABI as this release's
	+@sh tests/install/abi.sh record $(BUILD)/abi $(ABI_NODE)

# The commit of release 1.0.0.
RELEASED := 1502c1f

check-released: all ## run programs that were built against 1.0 on this library; needs a git clone
	@sh tests/install/released.sh $(RELEASED) $(BUILD)
