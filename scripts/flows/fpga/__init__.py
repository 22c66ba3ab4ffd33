"""Synthesis, placement, and the figures that they give."""
