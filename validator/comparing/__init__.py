"""Compares stored results: with each other, or with a new audit of their inputs."""
