# `make` builds build/kleene. See `make help` for the rest.
VERSION := 1.0.0
BUILD ?= build
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O3 -g

LIBRARIES := yaml-0.1 sqlite3 expat jansson libutf8proc libarchive libmd isl libmicrohttpd
# WORKBOOKS=no leaves out the xlsx export, whose library older distributions lack.
WORKBOOKS ?= yes
LIBRARIES += $(if $(filter yes,$(WORKBOOKS)),xlsxwriter)
WARNINGS := -Wall -Wextra -Wconversion -Wshadow
LIBRARY_CFLAGS := $(shell $(PKG_CONFIG) --cflags $(LIBRARIES) 2>/dev/null)
LIBRARY_LIBS := $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null) -lcsv

# Fused multiply-add would let a score depend on the processor.
BASE_FLAGS := -std=c11 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE -DKLEENE_VERSION='"$(VERSION)"' -I. -pthread \
              -ffp-contract=off $(if $(filter yes,$(WORKBOOKS)),-DKLEENE_WORKBOOKS) $(LIBRARY_CFLAGS) $(CPPFLAGS)
COMPILE = $(CC) $(BASE_FLAGS) $(WARNINGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread

CORE_SOURCES := $(sort $(wildcard core/*/*.c))
LEFT_OUT := grader/cli/main.c $(if $(filter yes,$(WORKBOOKS)),,grader/report/export_xlsx.c)
GRADER_SOURCES := $(filter-out $(LEFT_OUT),$(sort $(wildcard grader/*/*.c)))
ASSETS := $(sort $(wildcard grader/*/assets/*))
SHIPPED := Makefile scripts/embed scripts/dependencies $(sort $(wildcard core/*/*.[ch] grader/*/*.[ch])) $(ASSETS)

CORE_OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o)
GRADER_OBJECTS := $(GRADER_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/assets.o $(BUILD)/source_archive.o
ARCHIVES := $(BUILD)/libgrader.a $(BUILD)/libkleene.a

.PHONY: all clean help
.DELETE_ON_ERROR:

all: $(BUILD)/kleene

$(BUILD)/kleene: $(BUILD)/grader/cli/main.o $(ARCHIVES)
	$(LINK) -o $@ $^ $(LIBRARY_LIBS)

$(BUILD)/libkleene.a: $(CORE_OBJECTS)
$(BUILD)/libgrader.a: $(GRADER_OBJECTS)
$(ARCHIVES):
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/%.o: %.c | $(BUILD)/libraries-found
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c -o $@ $<

$(BUILD)/assets.o $(BUILD)/source_archive.o: $(BUILD)/%.o: $(BUILD)/%.c
	@$(COMPILE) -c -o $@ $<

$(BUILD)/assets.c: $(ASSETS) scripts/embed | $(BUILD)/libraries-found
	@sh scripts/embed ASSETS $(ASSETS) > $@

# `kleene gradescope` ships the program's own source, to be built on the autograder's machine.
$(BUILD)/source_archive.c: $(SHIPPED) | $(BUILD)/libraries-found
	@tar -czf $(BUILD)/source.tar.gz $(SHIPPED)
	@cd $(BUILD) && sh "$(CURDIR)/scripts/embed" SOURCE_ARCHIVE source.tar.gz > source_archive.c

$(BUILD)/libraries-found:
	@CC="$(CC)" PKG_CONFIG="$(PKG_CONFIG)" CPPFLAGS="$(CPPFLAGS)" sh scripts/dependencies check $(LIBRARIES)
	@mkdir -p $(@D) && touch $@

clean:
	rm -rf $(BUILD)

help:
	@echo "make            build $(BUILD)/kleene; installs nothing"
	@sed -n 's/^## /make /p' $(wildcard mk/*.mk)

-include $(wildcard mk/*.mk)
-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
