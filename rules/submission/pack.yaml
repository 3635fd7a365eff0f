id: submission
title: Checks across the records of one submission
version: "1"
kinds: [submission]
include: [shared/instruments]
about: >-
  These rules run with check --submission, on all the records together. They find what no single
  record shows: one quantity with two values, a coefficient with no calibration behind it, or
  readings that were used twice.
not_covered:
  - Whether a calibration was audited under the same standard as the survey that relies on it.
  - The calibration of a dry gas meter, which is not a kind of record.
