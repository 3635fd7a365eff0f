"""The schema. A change here needs a migration; a test compares the two."""

from datetime import UTC, datetime

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Date,
    DateTime,
    Dialect,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    String,
    Table,
    Text,
    TypeDecorator,
    UniqueConstraint,
    false,
)


class Moment(TypeDecorator[datetime]):
    """In UTC, although SQLite keeps no time zone and PostgreSQL answers in the session's."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


def now() -> datetime:
    return datetime.now(UTC)


Sha256 = String(64)

# Constraints have names so that a later migration can alter them.
metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
    }
)

tokens = Table(
    "tokens",
    metadata,
    Column("id", Text, primary_key=True),
    Column("sha256", Sha256, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("role", Text, nullable=False),
    Column("created_at", Moment, nullable=False),
    Column("revoked_at", Moment),
)

logins = Table(
    "logins",
    metadata,
    Column("sha256", Sha256, primary_key=True),
    Column("token", ForeignKey("tokens.id"), nullable=False),
    Column("expires_at", Moment, nullable=False),
)

policies = Table(
    "policies",
    metadata,
    Column("sha256", Sha256, primary_key=True),
    Column("zipped", LargeBinary, nullable=False),
)

submissions = Table(
    "submissions",
    metadata,
    Column("id", Text, primary_key=True),
    # The upload's place in the trail, which also orders the list.
    Column("sequence", BigInteger, nullable=False, unique=True),
    Column("submitter", Text, nullable=False),
    Column("received_at", Moment, nullable=False),
    Column("policy", ForeignKey("policies.sha256"), nullable=False),
    Column("fingerprint", Sha256, nullable=False),
    Column("encoding", Text),
    # These four change. They repeat what the trail says, for lists to filter on.
    Column("revision", Integer, nullable=False),
    Column("verdict", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("has_left_queue", Boolean, nullable=False, server_default=false()),
    # Null until the submission is in the register.
    Column("summary", Text),
    UniqueConstraint("fingerprint", "submitter", "policy"),
    Index(None, "status", "sequence"),
    Index(None, "submitter", "sequence"),
    Index(None, "verdict", "sequence"),
    Index(None, "received_at", "sequence"),
    Index("ix_submissions_queue", "status", "has_left_queue", "sequence"),
    Index("ix_submissions_own_queue", "submitter", "status", "has_left_queue", "sequence"),
)

files = Table(
    "files",
    metadata,
    Column("submission", ForeignKey("submissions.id"), primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("content", LargeBinary, nullable=False),
)

results = Table(
    "results",
    metadata,
    Column("submission", ForeignKey("submissions.id"), primary_key=True),
    Column("revision", Integer, primary_key=True),
    Column("sha256", Sha256, nullable=False),
    Column("gzipped", LargeBinary, nullable=False),
)

reports = Table(
    "reports",
    metadata,
    Column("submission", Text, primary_key=True),
    Column("revision", Integer, primary_key=True),
    Column("sha256", Sha256, nullable=False),
    Column("gzipped", LargeBinary, nullable=False),
    ForeignKeyConstraint(["submission", "revision"], ["results.submission", "results.revision"]),
)

trail = Table(
    "trail",
    metadata,
    Column("sequence", BigInteger, primary_key=True, autoincrement=False),
    Column("at", Moment, nullable=False),
    Column("actor", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("submission", ForeignKey("submissions.id", deferrable=True, initially="DEFERRED")),
    Column("details", Text, nullable=False),
    Column("previous", Sha256, nullable=False),
    Column("hash", Sha256, nullable=False),
    Index(None, "submission", "sequence"),
)

# The register. It is made from the files and results above, so that they can be searched.
sources = Table(
    "sources",
    metadata,
    Column("id", Text, primary_key=True),
    Column("facility_key", Text, nullable=False),
    Column("source_key", Text, nullable=False),
)

records = Table(
    "records",
    metadata,
    Column("sequence", ForeignKey("submissions.sequence"), primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("source", ForeignKey("sources.id")),
    Column("kind", Text),
    Column("date", Date),
    # A key of the submitter and the tube, in a calibration.
    Column("calibrates", Text),
    Column("has_failed", Boolean, nullable=False),
    # A key that a record keeps when its submitter sends it again.
    Column("sent_as", Text, nullable=False),
    # An accepted correction holds this record anew.
    Column("is_corrected", Boolean, nullable=False),
    Column("line", Text, nullable=False),
    Index(None, "source", "sequence"),
    Index(None, "sequence", "source"),
    Index("ix_records_survey", "source", "date", "sequence"),
    Index(None, "kind", "sequence"),
    Index(None, "calibrates", "date"),
)

marks = Table(
    "marks",
    metadata,
    Column("mark", BigInteger, primary_key=True),
    Column("sequence", BigInteger, primary_key=True),
    Column("position", Integer, primary_key=True),
    sqlite_with_rowid=False,
)
