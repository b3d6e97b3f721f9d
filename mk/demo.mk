DEMO := $(BUILD)/demo
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
# A new make, so that libraries that were installed a moment ago are found.
REMAKE = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

.PHONY: demo

## demo       install what is missing, build, and grade the example class
demo:
	@sh scripts/dependencies install build draw
	@$(REMAKE) all
	@rm -rf $(DEMO) && mkdir -p $(DEMO)
	$(BUILD)/kleene grade assignments/hw1.yaml submissions/hw1 --roster submissions/roster.csv --db $(DEMO)/gradebook.db
	@echo
	$(BUILD)/kleene export --format csv --db $(DEMO)/gradebook.db -o $(DEMO)/grades.csv
	@head -n 4 $(DEMO)/grades.csv
	@echo
	$(BUILD)/kleene report -o $(DEMO)/report --db $(DEMO)/gradebook.db
