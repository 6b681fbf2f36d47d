"""Differential testing: generated programs must behave alike on every engine."""
