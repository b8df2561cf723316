"""Includes point one way, and only io/ and daemon/ touch devices or clocks."""
import re

import saccade

BELOW = {
    "base": set(),
    "dsp": {"base"},
    "codec": {"base"},
    "io": {"base", "codec"},
    **dict.fromkeys(("vision", "draw", "sim"), {"base", "dsp", "codec"}),
    "modes": {"base", "dsp", "codec", "vision", "draw", "sim"},
    "engine": {"base", "dsp", "codec", "vision", "draw", "sim", "modes", "io"},
}
OUTSIDE_WORLD = re.compile(r"\b(ioctl|clock_gettime|gettimeofday|nanosleep|usleep|sc_now_ns)\(")


def faults(layer, name, text):
    for folder, file in re.findall(r'^#\s*include "(?:([^/"]*)/)?([^"]*)"', text, re.MULTILINE):
        if folder not in BELOW[layer] | {layer} and file != "build_config.h":
            yield f"{name} includes {folder}/{file}"
    if layer != "io":
        yield from (f"{name} calls {call}" for call in OUTSIDE_WORLD.findall(text))


def test_the_tree_keeps_the_rule():
    lib = saccade.ROOT / "lib"
    assert {folder.name for folder in lib.iterdir() if folder.is_dir()} == set(BELOW)
    assert [fault for path in lib.rglob("*.[ch]") for fault in
            faults(path.relative_to(lib).parts[0], path, path.read_text())] == []


def test_the_rule_can_be_broken():
    text = '#include "engine/engine.h"\n#include "../io/clock.h"\n#include "log.h"\nioctl(0);'
    assert len(list(faults("vision", "a.c", text))) == 4
