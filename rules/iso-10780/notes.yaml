notes:
  extent:
    text: >-
      Only clauses 1 to 5.2 of ISO 10780 are checked. The site, the points and the test
      procedure (clauses 6 to 10) are not.
