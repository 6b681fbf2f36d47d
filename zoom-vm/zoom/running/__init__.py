"""The dispatch loop, the handlers of the forms, and run-time errors."""
