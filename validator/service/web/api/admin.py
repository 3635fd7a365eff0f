"""For admins. Tokens are made by people, on the command line or on their page."""

from typing import Annotated

from fastapi import Path, Query
from pydantic import BaseModel, Field

from validator.service.store import tokens, trail
from validator.service.store.searching import MAX_SEQUENCE
from validator.service.web.access import Admin, TheGate
from validator.service.web.api.routing import api_router

router = api_router("Administration")


class TrailPage(BaseModel):
    items: list[trail.Entry]
    next_cursor: int | None = Field(description="Null on the last page.")


class TokenList(BaseModel):
    items: list[tokens.Token]


@router.get("/trail")
async def list_trail(
    gate: TheGate,
    _admin: Admin,
    cursor: Annotated[int, Query(ge=0, le=MAX_SEQUENCE, description="The last entry seen.")] = 0,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> TrailPage:
    """The trail, oldest first."""
    entries = await gate.database.read(trail.following, cursor, limit + 1)
    shown, more = entries[:limit], len(entries) > limit
    return TrailPage(items=shown, next_cursor=shown[-1].sequence if more else None)


@router.get("/tokens")
async def list_tokens(gate: TheGate, _admin: Admin) -> TokenList:
    """Every token, without its secret."""
    return TokenList(items=await gate.database.read(tokens.listed))


@router.delete("/tokens/{id}")
async def revoke_token(
    gate: TheGate, admin: Admin, token: Annotated[str, Path(alias="id")]
) -> tokens.Token:
    """End a token and its browser logins."""
    return await gate.database.write(tokens.revoke, token, admin.name)
