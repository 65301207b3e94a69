# Targets: all (the default), ltyacc, setup, demo, test, sanitize, lint, format, clean.

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
PYTHON ?= python3

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wwrite-strings -Wformat=2 -Wvla -Wundef
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -Isrc
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP

# Expanded only when used, so that ltyacc builds without pkg-config or these libraries.
SCREEN_PACKAGES = ncursesw readline libgvc libcgraph
SCREEN_CFLAGS = $(patsubst -I%,-isystem %,\
                  $(filter -I%,$(shell $(PKG_CONFIG) --cflags $(SCREEN_PACKAGES))))
SCREEN_LIBS = $(shell $(PKG_CONFIG) --libs $(SCREEN_PACKAGES)) -pthread -lm

sources = $(sort $(wildcard $1/*.c $1/*/*.c))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
CORE = $(call objects,$(call sources,src/core)) $(BUILD)/obj/builtin_files.o
RENDER = $(call objects,$(call sources,src/render))
TUI = $(call objects,$(call sources,src/tui))
UNIT = $(call objects,$(call sources,tests/unit))
BUILTIN = $(sort $(filter-out %.md %/LICENSE,$(wildcard skeletons/*.* skeletons/*/*.*)) \
                 $(wildcard doc/ltyacc.1))
C_FILES = $(wildcard src/*.c) $(foreach folder,src/* tests/unit tests/fuzz tests/bench,\
                                $(call sources,$(folder)))
HEADERS = $(wildcard src/*/*.h src/*/*/*.h tests/*/*.h)

.PHONY: all ltyacc lanetrace test unit-test e2e-test sanitize lint format clean
.DELETE_ON_ERROR:

all: lanetrace ltyacc
lanetrace: $(BUILD)/lanetrace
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

$(BUILD)/unit-tests: $(UNIT) $(LIBRARIES)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(SCREEN_LIBS) -lcunit

$(RENDER) $(TUI) $(UNIT) $(call objects,src/lanetrace.c): LIBRARY_CFLAGS = $(SCREEN_CFLAGS) -pthread

$(BUILD)/obj/%.o: %.c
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

$(BUILD)/obj/builtin_files.o: $(BUILD)/builtin_files.c
	@mkdir -p $(@D)
	@$(COMPILE) -c -o $@ $<

# ONLY=word runs the tests whose file or name holds the word.
test: unit-test e2e-test

unit-test: $(BUILD)/unit-tests
	$(BUILD)/unit-tests $(ONLY)

e2e-test: all
	LANETRACE_BUILD=$(abspath $(BUILD)) $(PYTHON) -B -m unittest discover -s tests/e2e \
	    $(if $(ONLY),-k $(ONLY))

SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
sanitize:
	LANETRACE_SANITIZED=1 $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' test

# FILES='a.c b.h' lints or formats only those.
FILES = $(C_FILES) $(HEADERS)
lint:
	@clang-format --dry-run --Werror $(FILES)
	@printf '%s\n' $(filter %.c,$(FILES)) | xargs -r -n 4 -P "$$(nproc)" \
	    sh -c 'clang-tidy --quiet "$$@" -- $(LANGUAGE) $(SCREEN_CFLAGS) -fno-caret-diagnostics' tidy

format:
	@clang-format -i $(FILES)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/obj/%.d,$(C_FILES))
