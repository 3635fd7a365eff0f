"""Who may come in. Secrets are long and random, so a plain hash of one gives nothing away."""

import secrets
from datetime import datetime, timedelta
from enum import StrEnum

from pydantic import BaseModel
from sqlalchemy import Connection, bindparam, select

from validator.messages import Message
from validator.outputs.words import one_line
from validator.service.hashing import sha256
from validator.service.refusals import NotFoundError, RefusalError
from validator.service.store import trail
from validator.service.store.tables import logins, now, tokens

LOGIN_LASTS = timedelta(hours=12)
MAX_NAME = 100
ID_PATTERN = "[0-9a-f]{12}"
LOCAL = "local"
"""Whoever uses the command line, or a server that has no tokens."""


class Role(StrEnum):
    """Each role may do all that the one before it may."""

    submitter = "submitter"
    reviewer = "reviewer"
    admin = "admin"

    def covers(self, other: "Role") -> bool:
        return list(Role).index(self) >= list(Role).index(other)


class Token(BaseModel):
    id: str
    name: str
    role: Role
    created_at: datetime
    revoked_at: datetime | None = None


_VALID = select(tokens).where(tokens.c.revoked_at.is_(None))
_BY_SECRET = _VALID.where(tokens.c.sha256 == bindparam("sha256"))


def new_id() -> str:
    return secrets.token_hex(6)


def create(
    db: Connection, name: str, role: Role, actor: str = LOCAL, token_id: str | None = None
) -> tuple[Token, str]:
    """The token and its secret. Tokens of one name are one holder, so a token can be replaced."""
    name = name.strip()
    if not 0 < len(name) <= MAX_NAME or one_line(name) != name or name.lower() == LOCAL:
        raise RefusalError(Message("service.token-name", limit=MAX_NAME, reserved=LOCAL))
    token = Token(id=token_id or new_id(), name=name, role=role, created_at=now())
    secret = f"sa_{token.id}_{secrets.token_hex(32)}"
    db.execute(tokens.insert(), dict(token) | {"role": role.value, "sha256": _hashed(secret)})
    trail.append(db, actor, "token_created", None, {"id": token.id, "name": name, "role": role})
    return token, secret


def revoke(db: Connection, token_id: str, actor: str) -> Token:
    token = next((each for each in listed(db) if each.id == token_id), None)
    if token is None:
        raise NotFoundError(Message("service.no-such-token"))
    if token.revoked_at is None:
        token.revoked_at = trail.append(db, actor, "token_revoked", None, {"id": token.id}).at
        db.execute(tokens.update().where(tokens.c.id == token.id), {"revoked_at": token.revoked_at})
    return token


def listed(db: Connection) -> list[Token]:
    rows = db.execute(select(tokens).order_by(tokens.c.created_at))
    return [Token(**row._asdict()) for row in rows]


def any_ever(db: Connection) -> bool:
    """Revoked tokens count: revoking the last one must not unlock the door."""
    return db.scalar(select(tokens.c.id).limit(1)) is not None


def is_valid(db: Connection, token_id: str) -> bool:
    return db.execute(_VALID.where(tokens.c.id == token_id)).first() is not None


def by_secret(db: Connection, secret: str) -> Token | None:
    row = db.execute(_BY_SECRET, {"sha256": _hashed(secret)}).first()
    return Token(**row._asdict()) if row else None


def by_login(db: Connection, cookie: str) -> Token | None:
    current = logins.c.sha256 == _hashed(cookie), logins.c.expires_at > now()
    row = db.execute(_VALID.join(logins).where(*current)).first()
    return Token(**row._asdict()) if row else None


def log_in(db: Connection, token: Token, cookie: str) -> None:
    db.execute(logins.delete().where(logins.c.expires_at <= now()))
    login = {"sha256": _hashed(cookie), "token": token.id, "expires_at": now() + LOGIN_LASTS}
    db.execute(logins.insert(), login)


def log_out(db: Connection, cookie: str) -> None:
    db.execute(logins.delete().where(logins.c.sha256 == _hashed(cookie)))


def _hashed(secret: str) -> str:
    return sha256(secret.encode(errors="replace"))
