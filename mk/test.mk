# Debian's Python, which is the one that sees Debian's pytest.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
PYTEST = KLEENE=$(abspath $(BUILD)/kleene) PYTHONDONTWRITEBYTECODE=1 $(PYTHON) -m pytest -q

SUITE_SOURCES := $(sort $(wildcard tests/core/*/*.c tests/grader/*/*.c))
SUITES := $(SUITE_SOURCES:%.c=$(BUILD)/%)
ADDRESS_FLAGS := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
THREAD_FLAGS := -O1 -g1 -fsanitize=thread

.PHONY: test test-suites test-commands test-sanitized test-threads test-browser

$(SUITES): %: %.o $(BUILD)/tests/support/support.o $(ARCHIVES)
	@$(LINK) -o $@ $^ $(LIBRARY_LIBS) $(shell $(PKG_CONFIG) --libs cmocka 2>/dev/null)

## test       install what is missing, and run the suites and command tests, plain and under sanitizers
test:
	@sh scripts/dependencies install build draw test
	@$(REMAKE) all $(SUITES)
	@$(REMAKE) test-commands test-sanitized test-threads

test-suites: $(SUITES)
	@status=0; for suite in $(SUITES); do $$suite || status=1; done; exit $$status

test-commands: all test-suites
	$(PYTEST) tests/commands $(PYTEST_FLAGS)

# The tests marked plain set memory caps or build kleene anew, which a sanitizer adds nothing to. The rest
# are the longest part of the run, so they are spread over all cores.
test-sanitized:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/address CFLAGS="$(ADDRESS_FLAGS)" \
	    PYTEST_FLAGS="-m 'not plain' -n $(JOBS)" test-commands

test-threads:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/thread CFLAGS="$(THREAD_FLAGS)" all
	$(subst $(BUILD)/kleene,$(BUILD)/thread/kleene,$(PYTEST)) tests/commands -m threads

## test-browser  the same for the pages, in Chromium
test-browser:
	@sh scripts/dependencies install build draw test browser
	@$(REMAKE) all
	$(PYTEST) tests/browser
