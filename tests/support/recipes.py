"""The code blocks of docs/recipes.md."""
import re

import saccade


def block(title, language, index=0):
    text = (saccade.ROOT / "docs/recipes.md").read_text()
    return re.findall(f"```{language}\n(.*?)```", text.split(f"## {title}\n")[1], re.S)[index]
