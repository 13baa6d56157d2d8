# Compares seeded tours with those of another commit, which is built under $(BUILD)/guard.

.PHONY: guard

guard: $(COMMAND) ## check that seeded tours equal those of a commit: [BASE=HEAD] [ONLY=text]
	@base=$(BUILD)/guard/$$(git rev-parse --verify $(or $(BASE),HEAD)) && mkdir -p $$base && \
		git archive $(or $(BASE),HEAD) | tar -x -C $$base && \
		$(MAKE) --no-print-directory -s -C $$base BUILD=build build/ctsp > /dev/null && \
		$(PYTHON) -B tests/guard/guard.py $$base/build/ctsp $(COMMAND) $(call bench_option,only,ONLY)
