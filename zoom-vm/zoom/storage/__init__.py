"""Values, the heap, the stack and the collector."""
