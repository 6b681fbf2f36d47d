"""zoom, the virtual machine for L3 bytecode."""
