"""The manual's links lead somewhere."""
import re

import saccade


def anchors(page):
    return {re.sub(r"[^\w-]", "", title.lower().replace(" ", "-"))
            for title in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


def test_every_link_has_its_file_and_heading():
    broken = []
    for page in [saccade.ROOT / "README.md", *(saccade.ROOT / "docs").glob("*.md")]:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []


def test_every_mode_has_its_picture():
    text = (saccade.ROOT / "docs/modes.md").read_text()
    assert re.findall(r"images/modes/(.*?)\.png", text) == saccade.mode_names()
