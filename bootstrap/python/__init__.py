"""Runs a program of S in Python alone, by making Python source of stage 0's tree."""
