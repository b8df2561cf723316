#!/usr/bin/env python3
"""Usage: embed.py OUTPUT.c PAGE.html [PART.html|STYLE.css|SCRIPT.js]...

Joins the page into one document, which can then be served under any path and before the token is
known, and writes it as C, with a content security policy that lets only this style and this script
run. A part takes the place of the comment that names it; styles and scripts keep their order.
"""
import base64
import hashlib
import sys
from pathlib import Path


def digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def main(output: str, *inputs: str) -> None:
    (_, page), *files = ((Path(name), Path(name).read_text(encoding="utf-8")) for name in inputs)
    style, script = ("\n".join(text for path, text in files if path.suffix == suffix)
                     for suffix in (".css", ".js"))
    parts = {f"<!-- {path.name} -->": text for path, text in files if path.suffix == ".html"}
    parts["<style></style>"] = f"<style>{style}</style>"
    parts["<script></script>"] = f"<script>{script}</script>"
    for place, text in parts.items():
        if place not in page:
            sys.exit(f"embed.py: {inputs[0]} has no {place}")
        page = page.replace(place, text)
    policy = (f"default-src 'none'; style-src {digest(style)}; script-src {digest(script)}; "
              "img-src blob: data:; connect-src 'self'; base-uri 'none'; form-action 'none'")
    rows = (",".join(map(str, line)) + "," for line in page.encode().splitlines(keepends=True))
    Path(output).write_text("\n".join([
        '#include "web/page.h"',
        "const unsigned char sc_page[] = {", *rows, "0 };",
        f'const char sc_page_policy[] = "{policy}";', ""]))


if __name__ == "__main__":
    main(*sys.argv[1:])
