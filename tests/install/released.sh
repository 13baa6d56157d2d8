#!/bin/sh
# released.sh COMMIT BUILD: builds programs against the headers and the shared library of a release,
# and runs them on the shared library in the folder BUILD.
set -eu

root=$(pwd)
new=$(cd "$2" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "released.sh: $*" >&2
    exit 1
}

git cat-file -e "$1^{commit}" 2> /dev/null || fail "this needs a full git clone, with commit $1"
git archive "$1" | tar -x -C "$work"
cd "$work"
unset MAKEFLAGS

# The release's examples, its tests of the C++ wrapper, and its command.
cat > programs.mk << 'RULES'
LIBS := -Lbuild -lctsp -lm -pthread
clients: $(basename $(wildcard examples/*.c examples/*.cpp)) tests/unit/test_wrapper ctsp
%: %.c build/$(SHARED)
	cc -Iinclude $< $(LIBS) -o $@
%: %.cpp build/$(SHARED)
	c++ -std=c++17 -Iinclude $< $(LIBS) -lcmocka -o $@
ctsp: $(COMMAND_OBJECTS) build/$(SHARED)
	cc $(COMMAND_OBJECTS) $(LIBS) -o $@
RULES
make -s -j"$(nproc)" -f Makefile -f programs.mk BUILD=build CFLAGS=-O0 AMALGAMATED=1 clients > /dev/null
rm build/libctsp.so*

export LD_LIBRARY_PATH="$new" LD_BIND_NOW=1
[ "$(./ctsp --version)" = "$("$new/ctsp" --version)" ] || fail 'the new library is not the one in use'
for source in examples/*.c examples/*.cpp tests/unit/test_wrapper.cpp; do
    echo "  TEST $1: ${source%.*}"
    "${source%.*}" > log 2>&1 || { cat log >&2 && fail "${source%.*} fails on the new library"; }
done

echo "  TEST $1: the command"
# The present test knows what has changed on purpose: the penalty of a .tsp, and a walk's first word.
cp "$root/tests/cli/test_released_files.py" tests/cli/
CTSP=$work/ctsp python3 -B -m unittest discover -s tests/cli -k test_released_files -k test_solve \
    > log 2>&1 || { cat log >&2 && fail 'the command fails on the new library'; }
