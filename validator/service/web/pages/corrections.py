"""What a correction changed."""

from fastapi import APIRouter

router = APIRouter()
