C_FILES := $(sort $(wildcard core/*/*.[ch] grader/*/*.[ch] tests/*/*.[ch] tests/*/*/*.[ch]))
SHELL_FILES := .ci/run $(wildcard scripts/* grader/*/assets/*.sh grader/*/assets/*.bash)
TIDY_CHECKS := $(patsubst %,tidy-%,$(filter %.c,$(C_FILES)))
# The analyzer's default budget of paths doubles the time that lint takes.
TIDY_FLAGS := -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=30000

.PHONY: lint lint-format lint-scripts lint-javascript $(TIDY_CHECKS)

## lint       check the layout, lint and types of all source, and that it compiles without a warning
lint:
	@sh scripts/dependencies install build test lint
	@$(REMAKE) lint-format lint-scripts lint-javascript $(TIDY_CHECKS)
	@$(REMAKE) BUILD=$(BUILD)/strict CFLAGS="-O1 -Werror" all

lint-format:
	@clang-format --dry-run -Werror $(C_FILES)

$(TIDY_CHECKS): tidy-%:
	@clang-tidy --quiet $* -- $(BASE_FLAGS) $(TIDY_FLAGS)

lint-scripts:
	shellcheck $(SHELL_FILES)
	flake8 tests
	mypy --strict --cache-dir=$(BUILD)/mypy tests/bench tests/fuzz

lint-javascript: node_modules/.package-lock.json
	npx --no-install eslint grader
	npx --no-install tsc

node_modules/.package-lock.json: package-lock.json
	@command -v npm >/dev/null || sh scripts/dependencies install node
	npm ci --no-audit --no-fund
