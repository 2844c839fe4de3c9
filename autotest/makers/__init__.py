"""Builders of test files, written from the specifications and sharing no code with the drivers."""
