# Static checks, and the pages that are made from other files.
# `make tidy/lib/base/sort.c` runs clang-tidy on one file.

CODE := $(sort $(foreach pattern,*.c *.h *.cpp *.hpp, \
	$(wildcard $(addsuffix /$(pattern),include/ctsp include/ctsp/cpp lib/* examples examples/* tests/*))))
SCRIPTS := .ci/run $(wildcard .mk/*.sh examples/*/*.sh examples/*/*.bash tests/*/*.sh)
PYTHON_FOLDERS := $(sort $(dir $(wildcard .mk/*.py .ci/*.py tests/*/*.py)))

.PHONY: format lint tidy docs

format: ## apply clang-format
	@clang-format -i $(CODE)

lint: ## check the format, scripts, layers and generated pages
	$(call show,LINT,clang-format) clang-format --dry-run -Werror $(CODE)
	$(call show,LINT,shellcheck) shellcheck $(SCRIPTS)
	$(call show,LINT,flake8) flake8 $(PYTHON_FOLDERS)
	$(call show,LINT,mypy) for folder in $(PYTHON_FOLDERS); do \
		mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $$folder*.py || exit 1; done
	$(call show,LINT,layers) $(PYTHON) -B .ci/layers.py $(CODE)
	$(call show,LINT,'generated pages') $(MAKE_REFERENCE) | cmp - docs/reference.md && \
		$(MAKE_MANUAL) | cmp - docs/ctsp.1 || { echo 'Run: make docs'; exit 1; }

MAKE_REFERENCE = $(PYTHON) -B .mk/reference.py $(filter %.h,$(HEADERS))
MAKE_MANUAL = $(PYTHON) -B .mk/manual.py docs/command.md

docs: ## remake the API reference and the man page
	$(MAKE_REFERENCE) > docs/reference.md
	$(MAKE_MANUAL) > docs/ctsp.1

tidy: $(addprefix tidy/,$(filter %.c %.cpp,$(CODE))) ## run clang-tidy on every file

# The steps that the analyser may take in one function. Its own default, 225000, is six times slower.
TIDY_STEPS ?= 20000
TIDY_COMMON = -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STEPS)

tidy/examples/mpi/%: TIDY_FLAGS = $(addprefix -isystem ,$(shell $(MPICC) --showme:incdirs))
tidy/%.c: FORCE
	$(call show,TIDY,$*.c) clang-tidy --quiet $*.c -- $(BASE_CFLAGS) -Ilib -Itests \
		$(TIDY_COMMON) $(TIDY_FLAGS)

# The C headers are judged as C, above.
tidy/%.cpp: FORCE
	$(call show,TIDY,$*.cpp) clang-tidy --quiet --header-filter='\.hpp$$' $*.cpp -- \
		$(BASE_CXXFLAGS) $(TIDY_COMMON)
