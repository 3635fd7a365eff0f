"""HTTP: the API under /v1, the pages, and what guards them both."""
