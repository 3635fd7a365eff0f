"""Shows how figures come about: worked sheets, and plans for a survey not yet made."""
