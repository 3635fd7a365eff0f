"""Digests that are stored. How they are worked out can never change."""

import hashlib
import json


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def canonical(value: object) -> str:
    """JSON in ASCII, with sorted keys and no spaces."""
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def sha256_of_json(value: object) -> str:
    return sha256(canonical(value).encode())


def short_id(value: object) -> str:
    """For an index or an address, however long the value is."""
    return sha256_of_json(value)[:24]
