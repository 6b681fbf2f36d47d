# Refreshes the library's reference page. A test fails while the page is out of date.

.PHONY: library-reference
library-reference:
	python3 stdlib/reference.py > docs/library.md.new
	mv docs/library.md.new docs/library.md
