"""The HTTP API. Within /v1, routes and fields are only ever added."""

from validator.service.web.api import admin, health, reviews, stored, uploads

ROUTERS = (uploads.router, stored.router, reviews.router, admin.router, health.router)
