"""Simulation, proofs, mutation and lint."""
