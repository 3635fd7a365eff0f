- id: stackaudit
  name: stackaudit
  description: Audit stack-emission survey records against their standards.
  entry: stackaudit check
  language: python
  # Set `files` to the folder of your records, so that other JSON and CSV files are left alone.
  files: (?i)\.(json|jsonl|ndjson|csv|tsv|xlsx|ods)$
  require_serial: true
