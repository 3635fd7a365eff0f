"""The dry re-audit: what today's policy would make of what is stored. It stores nothing."""
