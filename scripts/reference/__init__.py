"""What scripts/generate.py writes from the code. Each module gives the text of one file."""
