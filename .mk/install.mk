# Installing. The work is in a script, because make cannot handle paths with spaces.

# Either spelling sets a folder; GNU's lower-case one wins, and only from the command line.
PREFIX ?= /usr/local
prefix = $(PREFIX)
exec_prefix = $(prefix)
datarootdir = $(prefix)/share
BINDIR ?= $(exec_prefix)/bin
INCLUDEDIR ?= $(prefix)/include
LIBDIR ?= $(exec_prefix)/lib
DATADIR ?= $(datarootdir)
bindir = $(BINDIR)
includedir = $(INCLUDEDIR)
libdir = $(LIBDIR)
datadir = $(DATADIR)
mandir = $(DATADIR)/man
man1dir = $(mandir)/man1
docdir = $(DATADIR)/doc/ctsp
pkgconfigdir = $(libdir)/pkgconfig

POINTER_SIZE = $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null | \
	sed -n 's/.* __SIZEOF_POINTER__ //p')

INSTALL_SETTINGS := DESTDIR prefix bindir includedir libdir datadir man1dir docdir pkgconfigdir \
	RELOCATABLE BUILD VERSION MAJOR EXE SHARED SONAME SHARED_LINKS IMPORT_LIBRARY SYSTEM_LIBS \
	POINTER_SIZE

# Only bash expands the ~ in PREFIX=~/opt. Taken as it is, that would make a folder named ~.
at_home = $(if $(filter ~/%,$(firstword $(1))),$(HOME)$(patsubst ~/%,/%,$(1)),$(1))
INSTALLER = $(foreach name,$(INSTALL_SETTINGS),$(name)=$(call quote,$(call at_home,$($(name))))) \
	sh .mk/install.sh

.PHONY: install uninstall

install: all ## install under PREFIX (/usr/local), staged in DESTDIR if that is set
	@$(INSTALLER) install

uninstall: ## remove what make install put there
	@$(INSTALLER) uninstall
