# make   translate zoom, have mr-e compile the compiler, and check that this reproduces itself
#
# ZOOM=path uses an existing VM in place of translating one.

.DELETE_ON_ERROR:
.SUFFIXES:

HOST ?= $(shell uname -sm)
ZOOM ?= build/zoom
SOURCES := $(shell find selfhost stdlib -type f -name '*.*' ! -name '.*')

ifeq ($(HOST),Linux x86_64)
TARGET = x86-64
COMPILER = build/l3
else
TARGET = zoom
COMPILER = build/l3.mbc
RUN = $(ZOOM)
endif

$(COMPILER): build/stage2
	$(RUN) build/stage2 --target $(TARGET) selfhost/comp.l3 -o $@
	cmp build/stage2 $@

build/stage2: mr-e $(ZOOM) $(SOURCES)
	@mkdir -p build
	$(ZOOM) mr-e --target $(TARGET) selfhost/comp.l3 -o $@

include zoom-vm/zoom.mk
