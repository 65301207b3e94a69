# README.md and doc/code.md describe the targets.

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
PYTHON ?= python3
PREFIX ?= /usr/local

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wvla -Wundef
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -Isrc
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP

# Expanded only when used, so that ltyacc builds without pkg-config or these libraries.
flags_for = $(patsubst -I%,-isystem %,$(filter -I%,$(shell $(PKG_CONFIG) --silence-errors --cflags $1)))
SCREEN_PACKAGES = ncursesw readline jansson
SCREEN_CFLAGS = $(call flags_for,$(SCREEN_PACKAGES))
SCREEN_LIBS = $(shell $(PKG_CONFIG) --libs $(SCREEN_PACKAGES)) -pthread -lm
LAYOUT_PACKAGES = libgvc libcgraph
LAYOUT_CFLAGS = $(call flags_for,$(LAYOUT_PACKAGES))
LAYOUT_LIBS = $(shell $(PKG_CONFIG) --silence-errors --libs $(LAYOUT_PACKAGES))

below = $(foreach entry,$(wildcard $1/*),$(filter %$2,$(entry)) $(call below,$(entry),$2))
sources = $(sort $(call below,$1,.c))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
CORE = $(call objects,$(call sources,src/core)) $(BUILD)/obj/builtin_files.o
RENDER = $(call objects,$(call sources,src/render))
TUI = $(call objects,$(call sources,src/tui))
UNIT = $(call objects,$(call sources,tests/unit))
BUILTIN = $(sort $(filter-out %.md %/LICENSE,$(wildcard skeletons/*.* skeletons/*/*.*)) \
                 $(wildcard doc/ltyacc.1))
C_FILES := $(call sources,src) $(call sources,tests)
HEADERS := $(sort $(call below,src,.h) $(call below,tests,.h))

.PHONY: all ltyacc lanetrace setup demo test unit-test e2e-test sanitize lint layers format captures \
        mutate bench fuzz install install-ltyacc uninstall dist deb clean
.DELETE_ON_ERROR:

# Under -j, "make setup test" must not compile before the packages are there.
AFTER_SETUP = $(filter setup,$(MAKECMDGOALS))

all: lanetrace ltyacc
lanetrace: $(BUILD)/lanetrace $(BUILD)/lanetrace-layout
ltyacc: $(BUILD)/ltyacc

$(BUILD)/libcore.a: $(CORE)
$(BUILD)/librender.a: $(RENDER)
$(BUILD)/libtui.a: $(TUI)
$(BUILD)/%.a:
	@rm -f $@
	@$(AR) qcs $@ $^

LIBRARIES = $(BUILD)/libtui.a $(BUILD)/librender.a $(BUILD)/libcore.a

$(BUILD)/ltyacc: $(call objects,src/ltyacc.c) $(BUILD)/libcore.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(BUILD)/lanetrace: $(call objects,src/lanetrace.c) $(LIBRARIES)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(SCREEN_LIBS)

NO_LAYOUT = pkg-config does not find libgvc, so $@ is left out, and only .dot pictures will work
$(BUILD)/lanetrace-layout: src/lanetrace-layout.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	$(if $(LAYOUT_LIBS),$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(LAYOUT_CFLAGS) \
	    $(LDFLAGS) -o $@ $< $(LAYOUT_LIBS) -pthread,@echo '$(NO_LAYOUT)' >&2)

$(BUILD)/unit-tests: $(UNIT) $(LIBRARIES)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(SCREEN_LIBS) -lcunit

$(RENDER) $(TUI) $(UNIT) $(call objects,src/lanetrace.c): LIBRARY_CFLAGS = $(SCREEN_CFLAGS) -pthread
$(UNIT): LIBRARY_CFLAGS += -Itests/unit

$(BUILD)/obj/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) $(LIBRARY_CFLAGS) -c -o $@ $<

$(BUILD)/builtin_files.c: $(BUILTIN) Makefile
	@mkdir -p $(@D)
	@{ echo '#include "core/base/builtin.h"'; \
	   echo 'const BuiltinFile builtin_files[] = {'; \
	   for file in $(BUILTIN); do \
	       echo "{\"$$file\", (const unsigned char[]){"; \
	       od -An -v -tu1 "$$file" | sed 's/[0-9][0-9]*/&,/g'; \
	       echo '0}},'; \
	   done; \
	   echo '{0, 0}};'; } > $@

$(BUILD)/obj/builtin_files.o: $(BUILD)/builtin_files.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@$(COMPILE) -c -o $@ $<

BUILD_PACKAGES = gcc libc6-dev pkg-config libncurses-dev libreadline-dev libgraphviz-dev graphviz \
                 libjansson-dev fonts-dejavu-core
TEST_PACKAGES = libcunit1-dev python3 tmux bison byacc flex g++ automake git dpkg-dev time \
                clang-format clang-tidy flake8 lemon menhir happy
setup:
	@missing=; \
	for package in $(BUILD_PACKAGES) $(TEST_PACKAGES) $(EXTRA_PACKAGES); do \
	    dpkg-query -W -f '$${Status}\n' $$package 2>/dev/null | grep -q 'ok installed' || \
	        missing="$$missing $$package"; \
	done; \
	[ -z "$$missing" ] && exit; \
	command -v apt-get >/dev/null || { echo "setup needs apt-get; install:$$missing" >&2; exit 1; }; \
	[ "$$(id -u)" = 0 ] && as_root= || as_root=sudo; \
	echo "Installing$$missing"; \
	$$as_root apt-get update -qq && \
	$$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $$missing

demo: all
	$(BUILD)/lanetrace samples/demo.y

# ONLY=word runs the tests whose file or name holds the word. JOBS=1 runs one at a time.
test: unit-test e2e-test

unit-test: $(BUILD)/unit-tests
	$(BUILD)/unit-tests $(ONLY)

e2e-test: all
	LANETRACE_BUILD=$(abspath $(BUILD)) $(PYTHON) -B tests/e2e/run.py $(JOBS:%=--jobs %) $(ONLY)

SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
# The tests start thousands of processes, so these are linked to start quickly.
sanitize:
	LANETRACE_SANITIZED=1 $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE) -g1' \
	    LDFLAGS='-no-pie $(if $(findstring clang,$(CC)),,-static-libasan -static-libubsan)' test

# FILES='a.c b.h' lints or formats only those.
FILES = $(C_FILES) $(HEADERS)
# The static analyser follows paths through a function until it has this many nodes. At its own
# default it takes nine tenths of the linters' time.
ANALYSER_NODES = 225000
lint:
	@flake8 --config tests/flake8.ini tests
	@clang-format --dry-run --Werror $(FILES)
	@printf '%s\n' $(filter %.c,$(FILES)) | xargs -r -n 4 -P "$$(nproc)" \
	    sh -c 'clang-tidy --quiet "$$@" -- $(LANGUAGE) $(SCREEN_CFLAGS) $(LAYOUT_CFLAGS) \
	           -Itests/unit -fno-caret-diagnostics \
	           -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_NODES)' tidy

layers: $(BUILD)/libcore.a
	@$(PYTHON) -B tests/layers.py src $<

format:
	@clang-format -i $(FILES)

# FILES names C files or folders. E2E='word ...' adds end-to-end tests to the unit tests.
# ONLY='word ...' leaves out the other unit tests. SURVIVORS=1 tries again only what survived the last run.
SEED = 1
COUNT = 40
mutate: FILES = src/core
mutate:
	@$(PYTHON) -B tests/mutate/mutate.py --folder $(BUILD)/mutate --copy '$(DIST_FILES)' \
	    --seed $(SEED) --count $(COUNT) --unit '$(ONLY)' --e2e '$(E2E)' $(if $(SURVIVORS),--survivors) $(FILES)

captures: all
	LANETRACE_BUILD=$(abspath $(BUILD)) $(PYTHON) -B tests/e2e/captures.py

# BENCH picks among the scripts in tests/bench.
GRAMMARS ?= samples
BENCH ?= generator
bench: all
	@for name in $(BENCH); do \
	    LANETRACE_BUILD=$(abspath $(BUILD)) $(PYTHON) -B tests/bench/$$name.py '$(GRAMMARS)' || exit; \
	done

FUZZERS ?= grammar formats trace command scanner
FUZZ_SECONDS ?= 600
FUZZ_BUILD = $(BUILD)/fuzz
fuzz:
	$(MAKE) setup EXTRA_PACKAGES='clang libclang-rt-dev'
	$(MAKE) BUILD=$(FUZZ_BUILD) CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' \
	    $(FUZZERS:%=$(FUZZ_BUILD)/fuzz-%)
	for name in $(FUZZERS); do \
	    mkdir -p $(FUZZ_BUILD)/$$name-corpus && \
	    $(FUZZ_BUILD)/fuzz-$$name -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=60 \
	        -artifact_prefix=$(FUZZ_BUILD)/$$name- $(FUZZ_BUILD)/$$name-corpus \
	        $$(ls -d tests/fuzz/$$name-seeds 2>/dev/null || echo tests/grammars) || exit; \
	done

$(BUILD)/fuzz-%: tests/fuzz/%.c $(LIBRARIES)
	$(CC) $(LANGUAGE) $(WARNINGS) $(SCREEN_CFLAGS) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(SCREEN_LIBS)

ROOT = $(DESTDIR)$(PREFIX)
COMPLETIONS = $(ROOT)/share/bash-completion/completions

# The symbolic links let the pages refer to each other as they do in the checkout.
install-ltyacc: ltyacc
	install -d '$(ROOT)/bin' '$(ROOT)/share/man/man1' '$(COMPLETIONS)' '$(ROOT)/share/doc/lanetrace' \
	    '$(ROOT)/share/lanetrace'
	install -m 755 $(BUILD)/ltyacc '$(ROOT)/bin'
	install -m 644 doc/ltyacc.1 '$(ROOT)/share/man/man1'
	install -m 644 doc/completion.bash '$(COMPLETIONS)/ltyacc'
	install -m 644 README.md CHANGELOG.md LICENSE '$(ROOT)/share/doc/lanetrace'
	install -d '$(ROOT)/share/doc/lanetrace/doc/methods'
	install -m 644 doc/methods/*.md '$(ROOT)/share/doc/lanetrace/doc/methods'
	install -m 644 doc/*.md doc/*.svg '$(ROOT)/share/doc/lanetrace/doc'
	cp -R skeletons samples '$(ROOT)/share/lanetrace'
	chmod -R a+rX '$(ROOT)/share/lanetrace'
	ln -sfn ../../lanetrace/skeletons '$(ROOT)/share/doc/lanetrace/skeletons'
	ln -sfn ../../lanetrace/samples '$(ROOT)/share/doc/lanetrace/samples'
	ln -sfn ../doc/lanetrace/doc '$(ROOT)/share/lanetrace/doc'

install: install-ltyacc lanetrace
	install -m 755 $(BUILD)/lanetrace '$(ROOT)/bin'
	if [ -e $(BUILD)/lanetrace-layout ]; then \
	    install -d '$(ROOT)/libexec/lanetrace' && \
	    install -m 755 $(BUILD)/lanetrace-layout '$(ROOT)/libexec/lanetrace'; \
	fi
	install -m 644 doc/lanetrace.1 '$(ROOT)/share/man/man1'
	install -m 644 doc/completion.bash '$(COMPLETIONS)/lanetrace'

uninstall:
	for name in lanetrace ltyacc; do \
	    rm -f '$(ROOT)'/bin/$$name '$(ROOT)'/share/man/man1/$$name.1 '$(COMPLETIONS)'/$$name; \
	done
	rm -rf '$(ROOT)/share/doc/lanetrace' '$(ROOT)/share/lanetrace' '$(ROOT)/libexec/lanetrace'

VERSION = $(shell sed -n 's/.*LANETRACE_VERSION "\(.*\)"/\1/p' src/core/base/builtin.h)
DIST_FILES = Makefile README.md CHANGELOG.md LICENSE .ci .clang-format .clang-tidy src skeletons \
             samples tests doc
dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/dist.part --sort=name --owner=0 --group=0 --exclude=__pycache__ \
	    --transform 's,^,lanetrace-$(VERSION)/,' $(DIST_FILES)
	mv $(BUILD)/dist.part $(BUILD)/lanetrace-$(VERSION).tar.gz

# dpkg-shlibdeps insists on a debian/control in its working folder.
STAGE = $(BUILD)/deb/root
MAINTAINER ?= The Lanetrace authors
deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(STAGE) PREFIX=/usr
	strip $(STAGE)/usr/bin/* $(STAGE)/usr/libexec/lanetrace/*
	gzip -9n $(STAGE)/usr/share/man/man1/*
	cp $(STAGE)/usr/share/doc/lanetrace/LICENSE $(STAGE)/usr/share/doc/lanetrace/copyright
	install -d $(STAGE)/DEBIAN $(BUILD)/deb/debian
	touch $(BUILD)/deb/debian/control
	depends=$$(cd $(BUILD)/deb && dpkg-shlibdeps -O root/usr/bin/* root/usr/libexec/*/*) && \
	printf '%s\n' 'Package: lanetrace' 'Version: $(VERSION)' \
	    "Architecture: $$(dpkg --print-architecture)" 'Maintainer: $(MAINTAINER)' \
	    'Section: devel' 'Priority: optional' "Depends: $${depends#*=}" \
	    'Recommends: graphviz, fonts-dejavu-core' \
	    'Description: LR(1) parser generator and grammar debugger' \
	    ' lanetrace explains the conflicts of a yacc grammar on a terminal screen.' \
	    ' ltyacc replaces yacc and Bison, with full LR(1) tables.' > $(STAGE)/DEBIAN/control
	dpkg-deb --root-owner-group --build $(STAGE) $(BUILD)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/obj/%.d,$(C_FILES))
