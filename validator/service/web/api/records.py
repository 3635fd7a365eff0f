"""The register: a row for each stored record."""

from validator.service.web.api.routing import api_router

router = api_router("Submissions")
