"""One emission source's history."""

from fastapi import APIRouter

router = APIRouter()
