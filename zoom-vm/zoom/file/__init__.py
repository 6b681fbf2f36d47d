"""The bytecode file: its instruction set, and reading, verifying and listing it."""
