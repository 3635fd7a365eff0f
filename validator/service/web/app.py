"""Puts the web application together."""

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from pathlib import Path

from fastapi import Depends, FastAPI
from fastapi.staticfiles import StaticFiles

from validator.messages import ENGLISH, Language
from validator.packs import Library
from validator.service.gate import Gate
from validator.service.limits import ServiceLimits
from validator.service.policy import Policy
from validator.service.store import submissions
from validator.service.store.database import Database
from validator.service.web import api, pages, problems
from validator.service.web.access import Door
from validator.service.web.guards import Guards
from validator.service.web.languages import checked_language
from validator.service.web.openapi import DESCRIPTION, describe_fully
from validator.service.workers import Workers
from validator.version import __version__

# Windows may have other types in its registry, and browsers are told not to guess.
mimetypes.add_type("text/javascript", ".js")
mimetypes.add_type("text/css", ".css")


def create_app(
    database: Database,
    policy: Policy,
    limits: ServiceLimits,
    workers: int,
    language: Language = ENGLISH,
) -> FastAPI:
    # Not in the lifespan, where a failure would be told as a traceback.
    with database.deadline.running(), database.writing() as db:
        submissions.keep_policy(db, policy)

    @asynccontextmanager
    async def running(app: FastAPI) -> AsyncIterator[None]:
        with closing(Workers(policy, workers)) as pool:
            await pool.warm_up()
            app.state.gate = Gate(database, policy, limits, pool, Library(policy.folders))
            yield

    app = FastAPI(
        title="stackaudit",
        version=__version__,
        description=DESCRIPTION,
        lifespan=running,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
        dependencies=[Depends(checked_language)],
    )
    app.state.language = language
    app.state.door = Door(database, limits)
    for router in api.ROUTERS:
        app.include_router(router)
    for router in pages.ROUTERS:
        app.include_router(router, include_in_schema=False)
    app.mount("/static/swagger", StaticFiles(packages=[("fastapi_offline", "static")]))
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    app.add_middleware(Guards, door=app.state.door)
    problems.handle_errors(app)
    describe_fully(app)
    return app
