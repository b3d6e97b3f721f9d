FUZZ_SECONDS ?= 180
FUZZ_TARGETS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
# An answer that uses its whole work budget takes this long under the sanitizers.
FUZZ_TIMEOUT := 120
FUZZ_FLAGS := -O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

.PHONY: fuzz
.SECONDARY:

## fuzz       run libFuzzer on each parser for FUZZ_SECONDS (180); findings are left in build/fuzz
fuzz:
	@sh scripts/dependencies install build fuzz
	@$(REMAKE) all
	@mkdir -p $(BUILD)/fuzz/corpus
	@$(PYTHON) -B tests/fuzz/seed.py $(BUILD)/kleene $(BUILD)/fuzz/corpus
	@$(REMAKE) -k BUILD=$(BUILD)/fuzz CC=clang CFLAGS="$(FUZZ_FLAGS)" $(FUZZ_TARGETS:%=run-fuzzer-%)

$(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/tests/fuzz/harness.o $(ARCHIVES)
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARY_LIBS)

run-fuzzer-%: $(BUILD)/fuzz_%
	@$< -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=$(FUZZ_TIMEOUT) -artifact_prefix=$(BUILD)/$*- \
	    $(BUILD)/corpus/$* > $(BUILD)/$*.log 2>&1 || { tail -n 40 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"
