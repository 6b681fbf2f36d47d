"""Measures the toolchain beside its peers. docs/performance.md gives the method."""
