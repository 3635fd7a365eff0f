"""For those who write packs: running a pack's own tests, and describing its rules."""
