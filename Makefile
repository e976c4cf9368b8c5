# make                 installs, builds, compiles and draws the samples into out/, and runs one
# make test            runs the tests
# make check           runs the linter, the format check and the type checker
# make check-package   installs the package from a tarball and from git, checks its size and notices, and uses it
# make bench           runs the benchmarks, or those named in BENCHMARKS; DATA holds ltlf/, gkat/ and graphs/

DATA ?= ../shared/data

INSTALLED := node_modules/.package-lock.json
BUILT := dist/cli/detldl.js
DETLDL := node $(BUILT)
TS_NODE := node --disable-warning=ExperimentalWarning --loader ts-node/esm

SOURCES := $(shell find src grammars scripts -type f ! -name '*.generated.ts')
# A file with no main, such as one of macros or of laws, has no automaton of its own.
SAMPLES := $(patsubst samples/%.dldl,%,$(shell grep -l '^def main' samples/*.dldl))
BENCHMARKS ?= $(filter-out measure,$(basename $(notdir $(wildcard bench/*.ts))))

.PHONY: all build samples test check check-package bench clean

all: samples
	$(DETLDL) run out/connectivity.json samples/structures/connectivity-accept.json

build: $(BUILT)

samples: $(SAMPLES:%=out/%.json) $(SAMPLES:%=out/%.svg) out/playground.html

test: $(BUILT)
	npm test

check: $(INSTALLED)
	npm run lint
	npm run typecheck

check-package: $(INSTALLED)
	sh scripts/check-package.sh

# Goes on after a benchmark that fails, and fails at the end.
bench: $(BUILT)
	@status=0; for name in $(BENCHMARKS); do \
	  printf '\n== %s\n' $$name; $(TS_NODE) bench/$$name.ts '$(DATA)' || status=1; \
	done; exit $$status

clean:
	rm -rf dist out

$(INSTALLED): package.json package-lock.json
	npm install --ignore-scripts --include=dev --no-audit --no-fund
	touch $@

$(BUILT): $(INSTALLED) $(SOURCES)
	npm run build

out/%.json: samples/%.dldl $(BUILT) | out
	$(DETLDL) compile $< -o $@

out/%.svg: out/%.json
	$(DETLDL) render $< -o $@

out/playground.html: $(shell find samples -type f) $(BUILT) | out
	$(DETLDL) playground -o $@

out:
	mkdir -p out
