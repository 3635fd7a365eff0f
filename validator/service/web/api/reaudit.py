"""The dry re-audit: what today's policy would make of what is stored."""

from validator.service.web.api.routing import api_router

router = api_router("Administration")
