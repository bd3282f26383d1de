"""Shares the checking of a large building among the processor's cores."""
