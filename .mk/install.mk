# Installing. The work is in a script, because make cannot handle paths with spaces.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
INCLUDEDIR ?= $(PREFIX)/include
LIBDIR ?= $(PREFIX)/lib
DATADIR ?= $(PREFIX)/share

INSTALL_SETTINGS := DESTDIR PREFIX BINDIR INCLUDEDIR LIBDIR DATADIR BUILD VERSION MAJOR EXE \
	SHARED SONAME SHARED_LINKS IMPORT_LIBRARY SYSTEM_LIBS

# Only bash expands the ~ in PREFIX=~/opt. Taken as it is, that would make a folder named ~.
at_home = $(if $(filter ~/%,$(firstword $(1))),$(HOME)$(patsubst ~/%,/%,$(1)),$(1))
INSTALLER = $(foreach name,$(INSTALL_SETTINGS),$(name)=$(call quote,$(call at_home,$($(name))))) \
	sh .mk/install.sh

.PHONY: install uninstall

install: all ## install under PREFIX (/usr/local), staged in DESTDIR if that is set
	@$(INSTALLER) install

uninstall: ## remove what make install put there
	@$(INSTALLER) uninstall
