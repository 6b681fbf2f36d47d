# make bench           speed, compile time and footprint beside the peers, and the other languages
# make bench-scaling   what ten times the work costs
# make bench-page      both, written into docs/performance.md
#
# BENCH_FLAGS='-p fib,sieve -e native,chez2 -r 3' narrows; `python3 -m bench --help` has the rest.

.PHONY: bench bench-scaling bench-page

BENCH = $(PYTHON) -m bench --l3 build/l3 --zoom $(ZOOM)
# A ratio of two noisy times needs many runs to settle.
BENCH_SCALING = $(BENCH) --repetitions 45 $(BENCH_FLAGS) scaling

bench: build/l3 $(ZOOM) $(WASM_TOOLS)
	$(BENCH) $(BENCH_FLAGS) speed compile footprint languages lazy

bench-scaling: build/l3 $(ZOOM) $(WASM_TOOLS)
	$(BENCH_SCALING)

bench-page: build/l3 $(ZOOM) $(WASM_TOOLS)
	$(BENCH) $(BENCH_FLAGS) --write speed compile footprint languages lazy
	$(BENCH_SCALING) --write
