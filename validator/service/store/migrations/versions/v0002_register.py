"""The register's tables. They start empty, and `serve` fills them from what is stored."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    has_left = sa.Column("has_left_queue", sa.Boolean, nullable=False, server_default=sa.false())
    op.add_column("submissions", has_left)
    op.add_column("submissions", sa.Column("summary", sa.Text))
    op.create_index("ix_submissions_verdict", "submissions", ["verdict", "sequence"])
    op.create_index("ix_submissions_received_at", "submissions", ["received_at", "sequence"])
    queue = ["status", "has_left_queue", "sequence"]
    op.create_index("ix_submissions_queue", "submissions", queue)
    op.create_index("ix_submissions_own_queue", "submissions", ["submitter", *queue])
    op.create_table(
        "sources",
        sa.Column("id", sa.Text),
        sa.Column("facility_key", sa.Text, nullable=False),
        sa.Column("source_key", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_sources"),
    )
    op.create_table(
        "records",
        sa.Column("sequence", sa.BigInteger),
        sa.Column("position", sa.Integer),
        sa.Column("source", sa.Text),
        sa.Column("kind", sa.Text),
        sa.Column("date", sa.Date),
        sa.Column("calibrates", sa.Text),
        sa.Column("has_failed", sa.Boolean, nullable=False),
        sa.Column("sent_as", sa.Text, nullable=False),
        sa.Column("is_corrected", sa.Boolean, nullable=False),
        sa.Column("line", sa.Text, nullable=False),
        sa.PrimaryKeyConstraint("sequence", "position", name="pk_records"),
        sa.ForeignKeyConstraint(["sequence"], ["submissions.sequence"], "fk_records_sequence"),
        sa.ForeignKeyConstraint(["source"], ["sources.id"], "fk_records_source"),
    )
    op.create_index("ix_records_source", "records", ["source", "sequence"])
    op.create_index("ix_records_sequence", "records", ["sequence", "source"])
    op.create_index("ix_records_survey", "records", ["source", "date", "sequence"])
    op.create_index("ix_records_kind", "records", ["kind", "sequence"])
    op.create_index("ix_records_calibrates", "records", ["calibrates", "date"])
    op.create_table(
        "marks",
        sa.Column("mark", sa.BigInteger),
        sa.Column("sequence", sa.BigInteger),
        sa.Column("position", sa.Integer),
        sa.PrimaryKeyConstraint("mark", "sequence", "position", name="pk_marks"),
        sqlite_with_rowid=False,
    )
