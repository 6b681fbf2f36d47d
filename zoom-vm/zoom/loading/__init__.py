"""From a file's instructions to the forms that the interpreter runs."""
