"""The web pages. Every form works without JavaScript."""

from validator.service.web.pages import fixed, login, queue, submission, tokens, upload

ROUTERS = (
    upload.router,
    queue.router,
    submission.router,
    login.router,
    tokens.router,
    fixed.router,
)
