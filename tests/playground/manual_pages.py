"""Reads the HTML of the built manual."""

import base64
import json
import zlib
from html.parser import HTMLParser

from playground.browser import SITE

MANUAL = SITE / "manual"


class Document(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def values(self, *names):
        return [found[name] for _, found in self.elements for name in names if name in found]

    def run_links(self):
        return [found["href"] for _, found in self.elements if found.get("class") == "run"]

    def programs(self):
        """What the Run links hold, by their fragments."""
        fragments = [link.split("#")[1] for link in self.run_links()]
        return {fragment: program_in(fragment) for fragment in fragments}


def program_in(fragment):
    packed = base64.urlsafe_b64decode(fragment.removeprefix("v2:") + "==")
    return json.loads(zlib.decompress(packed))
