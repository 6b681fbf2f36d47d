# make bench           speed, compile time and footprint beside the peers, and the other languages
# make bench-scaling   what ten times the work costs
# make bench-page      both, written into docs/performance.md
#
# BENCH_FLAGS='-p fib,sieve -e native,chez2 -r 3' narrows; `python3 -m bench --help` has the rest.

.PHONY: bench bench-scaling bench-page

BENCH = $(PYTHON3) -m bench --l3 build/l3 --zoom $(ZOOM) $(BENCH_FLAGS)

bench: build/l3 $(ZOOM)
	$(BENCH) speed compile footprint languages

bench-scaling: build/l3 $(ZOOM)
	$(BENCH) scaling

bench-page: build/l3 $(ZOOM)
	$(BENCH) --write speed compile footprint languages scaling
