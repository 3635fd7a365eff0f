"""Audits many records, in their order, here or on workers."""
