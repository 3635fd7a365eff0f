"""The HTTP API. Within /v1, routes and fields are only ever added."""

from validator.service.web.api import (
    admin,
    corrections,
    health,
    reaudit,
    records,
    reviews,
    stored,
    uploads,
)

ROUTERS = (
    uploads.router,
    stored.router,
    corrections.router,
    records.router,
    reviews.router,
    admin.router,
    reaudit.router,
    health.router,
)
