"""Stage 0: compiles subset S of L3 to zoom bytecode. compiler.py lists the passes."""
