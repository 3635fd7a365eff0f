"""The web pages. Every form works without JavaScript."""

from validator.service.web.pages import (
    corrections,
    fixed,
    login,
    queue,
    reaudit,
    source,
    submission,
    tokens,
    upload,
)

ROUTERS = (
    upload.router,
    queue.router,
    submission.router,
    corrections.router,
    source.router,
    reaudit.router,
    login.router,
    tokens.router,
    fixed.router,
)
