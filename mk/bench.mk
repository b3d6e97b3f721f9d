.PHONY: bench

$(BUILD)/libfa_batch: tests/bench/libfa_batch.c
	$(COMPILE) -o $@ $< -lfa

## bench      time kleene beside libfa, and on large classes
bench:
	@sh scripts/dependencies install build bench
	@$(REMAKE) all $(BUILD)/libfa_batch
	@$(PYTHON) -B tests/bench/bench.py $(BUILD)/kleene $(BUILD)/libfa_batch
