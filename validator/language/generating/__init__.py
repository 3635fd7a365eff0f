"""Makes Python code of checked expressions, for a pack that judges many records.

The code is built of `ast` nodes, from templates that stand in this package. No text of a rule is
ever parsed as Python: its numbers, texts and tables reach the code as objects.
"""
