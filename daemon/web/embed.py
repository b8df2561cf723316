#!/usr/bin/env python3
"""Usage: embed.py OUTPUT.c PAGE.html STYLE.css SCRIPT.js...

Joins the page into one document, since every request needs the token, and writes it as C, with a
content security policy that lets only this style and this script run.
"""
import base64
import hashlib
import sys
from pathlib import Path


def digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def main(output: str, *inputs: str) -> None:
    page, style, *scripts = (Path(name).read_text(encoding="utf-8") for name in inputs)
    script = "\n".join(scripts)
    page = page.replace("<style></style>", f"<style>{style}</style>")
    page = page.replace("<script></script>", f"<script>{script}</script>")
    policy = (f"default-src 'none'; style-src {digest(style)}; script-src {digest(script)}; "
              "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'")
    rows = (",".join(map(str, line)) + "," for line in page.encode().splitlines(keepends=True))
    Path(output).write_text("\n".join([
        '#include "web/page.h"',
        "const unsigned char sc_page[] = {", *rows, "0 };",
        f'const char sc_page_policy[] = "{policy}";', ""]))


if __name__ == "__main__":
    main(*sys.argv[1:])
