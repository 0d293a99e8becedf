"""The programs that turn written text into PDF and Word files."""
