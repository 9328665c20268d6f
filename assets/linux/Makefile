# The installer of the Linux package.
PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)
FILES = $(shell find share -type f)

.PHONY: help install uninstall user-install user-uninstall

help:
	@echo "make user-install    installs Knotwise for you, in ~/.local"
	@echo "sudo make install    installs it for everyone, in $(PREFIX)"
	@echo "make user-uninstall and sudo make uninstall remove it"

# A desktop that lacks one of these tools has no such cache to refresh.
refresh = [ -n "$(DESTDIR)" ] || { \
	update-mime-database "$(ROOT)/share/mime"; \
	update-desktop-database "$(ROOT)/share/applications"; } >/dev/null 2>&1 || true

install:
	install -D -m 755 bin/knotwise "$(ROOT)/bin/knotwise"
	@for file in $(FILES); do install -D -m 644 $$file "$(ROOT)/$$file" || exit; done
	@sed -i 's|^Exec=knotwise|Exec="$(PREFIX)/bin/knotwise"|' "$(ROOT)/share/applications/app.knotwise.Knotwise.desktop"
	@$(refresh)

uninstall:
	rm -f "$(ROOT)/bin/knotwise"
	@for file in $(FILES); do rm -f "$(ROOT)/$$file"; done
	@$(refresh)

user-install user-uninstall:
	@$(MAKE) --no-print-directory $(@:user-%=%) PREFIX="$(HOME)/.local"
