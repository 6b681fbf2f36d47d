"""What fits RPython's tracing JIT to a register machine."""
