"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_APPEND_ONLY = ("policies", "files", "results", "reports", "trail")
_SHA256, _MOMENT = sa.String(64), sa.DateTime(timezone=True)


def upgrade() -> None:
    _create_access()
    _create_submissions()
    _create_trail()
    if op.get_bind().dialect.name == "postgresql":
        _forbid_changes_in_postgresql()
    else:
        _forbid_changes_in_sqlite()


def _create_access() -> None:
    op.create_table(
        "tokens",
        sa.Column("id", sa.Text),
        sa.Column("sha256", _SHA256, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("created_at", _MOMENT, nullable=False),
        sa.Column("revoked_at", _MOMENT),
        sa.PrimaryKeyConstraint("id", name="pk_tokens"),
        sa.UniqueConstraint("sha256", name="uq_tokens_sha256"),
    )
    op.create_table(
        "logins",
        sa.Column("sha256", _SHA256),
        sa.Column("token", sa.Text, nullable=False),
        sa.Column("expires_at", _MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("sha256", name="pk_logins"),
        sa.ForeignKeyConstraint(["token"], ["tokens.id"], "fk_logins_token"),
    )


def _create_submissions() -> None:
    op.create_table(
        "policies",
        sa.Column("sha256", _SHA256),
        sa.Column("zipped", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("sha256", name="pk_policies"),
    )
    op.create_table(
        "submissions",
        sa.Column("id", sa.Text),
        sa.Column("sequence", sa.BigInteger, nullable=False),
        sa.Column("submitter", sa.Text, nullable=False),
        sa.Column("received_at", _MOMENT, nullable=False),
        sa.Column("policy", _SHA256, nullable=False),
        sa.Column("fingerprint", _SHA256, nullable=False),
        sa.Column("encoding", sa.Text),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("verdict", sa.Text, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_submissions"),
        sa.UniqueConstraint("sequence", name="uq_submissions_sequence"),
        sa.UniqueConstraint(
            "fingerprint", "submitter", "policy", name="uq_submissions_fingerprint"
        ),
        sa.ForeignKeyConstraint(["policy"], ["policies.sha256"], "fk_submissions_policy"),
    )
    op.create_index("ix_submissions_status", "submissions", ["status", "sequence"])
    op.create_index("ix_submissions_submitter", "submissions", ["submitter", "sequence"])
    op.create_table(
        "files",
        sa.Column("submission", sa.Text),
        sa.Column("number", sa.Integer),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("submission", "number", name="pk_files"),
        sa.ForeignKeyConstraint(["submission"], ["submissions.id"], "fk_files_submission"),
    )
    parents = {
        "results": (["submission"], ["submissions.id"]),
        "reports": (["submission", "revision"], ["results.submission", "results.revision"]),
    }
    for table, (own, theirs) in parents.items():
        op.create_table(
            table,
            sa.Column("submission", sa.Text),
            sa.Column("revision", sa.Integer),
            sa.Column("sha256", _SHA256, nullable=False),
            sa.Column("gzipped", sa.LargeBinary, nullable=False),
            sa.PrimaryKeyConstraint("submission", "revision", name=f"pk_{table}"),
            sa.ForeignKeyConstraint(own, theirs, f"fk_{table}_submission"),
        )


def _create_trail() -> None:
    op.create_table(
        "trail",
        sa.Column("sequence", sa.BigInteger, autoincrement=False),
        sa.Column("at", _MOMENT, nullable=False),
        sa.Column("actor", sa.Text, nullable=False),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("submission", sa.Text),
        sa.Column("details", sa.Text, nullable=False),
        sa.Column("previous", _SHA256, nullable=False),
        sa.Column("hash", _SHA256, nullable=False),
        sa.PrimaryKeyConstraint("sequence", name="pk_trail"),
        sa.ForeignKeyConstraint(
            ["submission"],
            ["submissions.id"],
            "fk_trail_submission",
            deferrable=True,
            initially="DEFERRED",
        ),
    )
    op.create_index("ix_trail_submission", "trail", ["submission", "sequence"])


def _forbid_changes_in_sqlite() -> None:
    for table in _APPEND_ONLY:
        for change in ("update", "delete"):
            op.execute(
                f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} "
                f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
            )


def _forbid_changes_in_postgresql() -> None:
    op.execute(
        "CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS "
        "$$ BEGIN RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$"
    )
    for table in _APPEND_ONLY:
        op.execute(
            f"CREATE TRIGGER {table}_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "EXECUTE FUNCTION refuse_change()"
        )
