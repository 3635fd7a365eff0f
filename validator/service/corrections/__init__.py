"""What a correction changed: its values and outcomes beside those of earlier attempts."""
