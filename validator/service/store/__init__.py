"""The database. Functions take a connection, so that callers choose the transaction."""
