"""The dry re-audit."""

from fastapi import APIRouter

router = APIRouter()
