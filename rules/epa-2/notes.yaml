notes:
  source:
    text: >-
      These rules follow an unofficial copy of 40 CFR 60 appendix A that may predate the 2023
      amendments.
