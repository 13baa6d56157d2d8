# Benchmarks and the paper's experiment; docs/benchmarks.md explains the variables.

PYTHON ?= python3

# $(call bench_option,flag,VARIABLE) passes a variable on if it is set. Those from the environment
# do not count, as names such as OUT and SECONDS mean other things there.
bench_given = $(if $(filter command line,$(origin $(1))),$(value $(1)))
bench_option = $(if $(call bench_given,$(2)),--$(1) '$(call bench_given,$(2))')
bench_common = --build $(BUILD) --out '$(or $(call bench_given,OUT),$(BUILD)/$@)' \
	$(if $(INSTANCES),--instances $(INSTANCES)) $(call bench_option,seeds,SEEDS)

.PHONY: bench experiment

bench: $(COMMAND) $(BENCHMARKS) ## run the benchmarks: [INSTANCES=dir] [SUITES=...] [SEEDS=n]
	@$(PYTHON) -B tests/bench/bench.py $(SUITES) $(bench_common) \
		$(if $(GA_EAX),--ga-eax $(GA_EAX)) $(if $(LKH),--lkh $(LKH)) \
		$(if $(LKH_AMZ),--lkh-amz $(LKH_AMZ)) $(call bench_option,settings,SETTINGS) \
		$(if $(HGS),--hgs $(HGS)) $(if $(GLKH),--glkh $(GLKH)) $(call bench_option,baseline,BASELINE) \
		$(call bench_option,cap,CAP) $(call bench_option,only,ONLY) \
		$(if $(call bench_given,REUSE),--reuse)

experiment: $(COMMAND) ## repeat the G1-G5 paper's experiment: INSTANCES=dir [SEEDS=n]
	@$(PYTHON) -B tests/bench/experiment.py $(bench_common) \
		$(call bench_option,seconds,SECONDS) $(call bench_option,part,PART)
