"""The code blocks of docs/recipes.md."""
import re

import saccade


def block(title, language):
    text = (saccade.ROOT / "docs/recipes.md").read_text()
    return re.search(f"## {title}\n.*?```{language}\n(.*?)```", text, re.S)[1]
