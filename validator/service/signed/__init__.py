"""The signed record: a submission's audit, review and decision in one file to print."""
