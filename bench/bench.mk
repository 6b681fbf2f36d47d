# make bench           speed, compile time and footprint beside the peers, and the tools
# make bench-scaling   what ten times the work costs
# make bench-page      both, written into docs/performance.md
#
# BENCH_FLAGS='-p fib,sieve -e native,chez2 -r 3' narrows; `python3 -m bench --help` has the rest.

.PHONY: bench bench-scaling bench-page

BENCH = $(PYTHON) -m bench --l3 build/l3 --zoom $(ZOOM)
BENCH_NEEDS = build/l3 $(ZOOM) $(TEST_TOOLS) $(if $(HAS_NODE),playground)
# A ratio of two noisy times needs many runs to settle.
BENCH_SCALING = $(BENCH) --repetitions 45 $(BENCH_FLAGS) scaling
# These runs take seconds each, and a host may compile on several processors.
BENCH_HOSTS = $(BENCH) --repetitions 3 --cpu-time $(BENCH_FLAGS) hosts
BENCH_SERVING = $(BENCH) $(BENCH_FLAGS) serving

bench: $(BENCH_NEEDS)
	$(BENCH) $(BENCH_FLAGS) speed compile footprint languages lazy editing browser

bench-scaling: build/l3 $(ZOOM) $(WASM_TOOLS)
	$(BENCH_SCALING)
	$(BENCH_HOSTS)
	$(BENCH_SERVING)

bench-page: $(BENCH_NEEDS)
	$(BENCH) $(BENCH_FLAGS) --write speed compile footprint languages lazy editing browser
	$(BENCH_SCALING) --write
	$(BENCH_HOSTS) --write
	$(BENCH_SERVING) --write
