PREFIX ?= /usr/local
INSTALLED_PROGRAM = $(DESTDIR)$(PREFIX)/bin/kleene
INSTALLED_PAGE = $(DESTDIR)$(PREFIX)/share/man/man1/kleene.1
INSTALLED_COMPLETION = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/kleene
INSTALLED_MANUAL = $(DESTDIR)$(PREFIX)/share/doc/kleene

.PHONY: install uninstall deb

$(BUILD)/kleene.1: $(BUILD)/kleene
	$< help --man > $@

$(BUILD)/kleene.bash: $(BUILD)/kleene
	$< help --bash > $@

## install    install the program, its manual and bash completion under PREFIX (/usr/local) and DESTDIR
install: $(BUILD)/kleene $(BUILD)/kleene.1 $(BUILD)/kleene.bash
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/share/man/man1" \
	    "$(DESTDIR)$(PREFIX)/share/bash-completion/completions" "$(INSTALLED_MANUAL)/docs"
	install -m 755 $(BUILD)/kleene "$(INSTALLED_PROGRAM)"
	install -m 644 $(BUILD)/kleene.1 "$(INSTALLED_PAGE)"
	install -m 644 $(BUILD)/kleene.bash "$(INSTALLED_COMPLETION)"
	install -m 644 README.md "$(INSTALLED_MANUAL)"
	install -m 644 docs/* "$(INSTALLED_MANUAL)/docs"

## uninstall  remove what install put there
uninstall:
	rm -f "$(INSTALLED_PROGRAM)" "$(INSTALLED_PAGE)" "$(INSTALLED_COMPLETION)"
	rm -rf "$(INSTALLED_MANUAL)"

## deb        make a Debian package in build/
deb:
	@sh scripts/dependencies install build deb
	@rm -rf $(BUILD)/package
	@$(REMAKE) install PREFIX=/usr DESTDIR=$(BUILD)/package/debian/kleene
	@sh scripts/package $(BUILD)/package $(VERSION)
