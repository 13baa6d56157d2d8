# Joins C files into one, putting the text of the project's own headers where they are included.
# With library=1 it writes ctsp.c, which takes the public headers from ctsp.h.

function is_guarded(path,    line, guarded) {
    while (!guarded && (getline line < path) > 0) {
        guarded = line ~ /^#ifndef CTSP_[A-Z0-9_]*_H(PP)?$/
    }
    close(path)
    return guarded
}

# A header without a guard is a template, and is copied every time.
function include(path) {
    if (path in copied) {
        return
    }
    if (is_guarded(path)) {
        copied[path] = 1
    }
    copy(path)
}

function copy(path,    line, part, status) {
    print "\n/* ---- " path " ---- */\n"
    while ((status = (getline line < path)) > 0) {
        split(line, part, /[<>"]/)
        if (line ~ /^#include "/) {
            include("lib/" part[2])
        } else if (line !~ /^#include <ctsp\//) {
            print line
        } else if (path ~ /\.hpp$/ && part[2] ~ /\.h$/) {
            print "#include \"ctsp.h\""
        } else if (!library) {
            include("include/" part[2])
        }
    }
    if (status < 0) {
        print "cannot read " path > "/dev/stderr"
        exit 1
    }
    close(path)
}

function print_banner(    line) {
    print "/*\n * libctsp " version ", joined into one file by `make amalgamation`.\n *"
    while ((getline line < "LICENSE") > 0) {
        print (line == "" ? " *" : " * " line)
    }
    print " */"
}

# What the Makefile otherwise says with flags.
function print_settings() {
    print "#if !defined(CTSP_PORTABLE) && defined(__linux__) && !defined(_GNU_SOURCE)"
    print "#define _GNU_SOURCE"
    print "#endif"
    print "#if !defined(CTSP_PORTABLE) && !defined(_POSIX_C_SOURCE) && !defined(__APPLE__) && \\"
    print "    !defined(__FreeBSD__) && !defined(__NetBSD__) && !defined(__OpenBSD__)"
    print "#define _POSIX_C_SOURCE 200809L"
    print "#endif"
    print "#if defined(__GNUC__) && !defined(__clang__)"
    print "#pragma GCC optimize(\"fp-contract=off\")"
    print "#else"
    print "#pragma STDC FP_CONTRACT OFF"
    print "#endif"
    print "#if defined(__clang__) /* it takes the headers' inline functions for this file's own */"
    print "#pragma clang diagnostic ignored \"-Wunused-function\""
    print "#endif"
    print "#include \"ctsp.h\""
}

BEGIN {
    print_banner()
    if (library) {
        print_settings()
    }
    for (i = 1; i < ARGC; i++) {
        include(ARGV[i])
    }
}
