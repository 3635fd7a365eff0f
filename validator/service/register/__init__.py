"""What the service knows across its submissions. All of it is derived from what they hold."""
