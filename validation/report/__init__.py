"""The stored runs as the short tables of docs/validation.md, and as long tables and plots."""
