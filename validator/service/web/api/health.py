"""For a load balancer or a monitor."""

from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel

from validator.service.store import trail
from validator.service.web.access import TheGate
from validator.service.web.api.routing import PROBLEMS

router = APIRouter(tags=["Administration"], responses=PROBLEMS)


class Health(BaseModel):
    status: Literal["ok"]


@router.get("/healthz")
async def health(gate: TheGate) -> Health:
    """Whether this instance can reach its database. It needs no token."""
    await gate.database.read(trail.head)
    return Health(status="ok")
