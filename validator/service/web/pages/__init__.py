"""The web pages. Every form works without JavaScript."""

from validator.service.web.pages import fixed, login, queue, submission, upload

ROUTERS = (upload.router, queue.router, submission.router, login.router, fixed.router)
