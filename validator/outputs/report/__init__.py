"""The HTML report. This package prepares what it shows; the templates in `reports/` lay it out."""
