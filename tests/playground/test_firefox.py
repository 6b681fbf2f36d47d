"""The playground's main paths in Firefox, which are in firefox.ts."""

import shutil

import pytest
import toolchain

from playground import browser

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")


@pytest.mark.skipif(not (FIREFOX and browser.SITE.exists()), reason="needs Firefox, and Node 20.19")
def test_the_main_paths(node):
    with browser.served() as address:
        assert (
            node("firefox.ts", FIREFOX, address, toolchain.ROOT / "examples/hello.l3") == "done\n"
        )
