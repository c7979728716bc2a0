"""The comparisons that `verify` makes: results, sheets, annotations and the file itself."""
