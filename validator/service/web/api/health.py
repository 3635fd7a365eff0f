"""For a load balancer or a monitor."""

from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel
from sqlalchemy import Connection, false

from validator.service.store import tables, trail
from validator.service.web.access import TheGate
from validator.service.web.api.routing import PROBLEMS

router = APIRouter(tags=["Administration"], responses=PROBLEMS)


class Health(BaseModel):
    status: Literal["ok"]


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz")
async def health(gate: TheGate) -> Health:
    """Whether this instance can read and write its database. It needs no token."""
    await gate.database.write(_probe)
    return Health(status="ok")


def _probe(db: Connection) -> None:
    """It changes nothing, but a database that is locked or read-only refuses it."""
    trail.head(db)
    db.execute(tables.logins.delete().where(false()))
