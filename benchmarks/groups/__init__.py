"""One module for each table of docs/performance.md, which bears its name. Each has `rows(folder, options)`."""
