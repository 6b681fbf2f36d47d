"""The operating system: streams, files, signals and the terminal."""
