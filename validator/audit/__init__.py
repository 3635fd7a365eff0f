"""From a record and its packs to results and a verdict."""
