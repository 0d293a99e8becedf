"""From the document tree to Markdown, LaTeX, PDF, HTML, Word and JSON."""
