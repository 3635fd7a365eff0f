"""What a correction changed."""

from validator.service.web.api.routing import api_router

router = api_router("Submissions")
