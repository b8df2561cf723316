"""The shape of the code: includes point one way, and few places reach outside the process."""
import graphlib
import re
from collections import defaultdict

import pytest

import saccade

# What each folder of lib may include. Scenes and the pipeline are one layer: a mode is a row that
# names both stages and a scene.
PIXELS = {"base", "dsp", "codec"}
MODES = PIXELS | {"vision", "gesture", "draw", "pipeline", "scenes"}
BELOW = {
    "base": set(),
    **dict.fromkeys(("dsp", "codec", "config", "draw", "pantilt"), {"base"}),
    "io": {"base", "codec"},
    "nn": PIXELS,
    "vision": PIXELS | {"nn"},
    "gesture": PIXELS | {"nn", "vision"},
    "pipeline": MODES,
    "scenes": MODES,
    "engine": MODES | {"pantilt", "io"},
}

# Calls that reach outside, and the only folders and files of lib that may make them.
CONFINED = {
    "devices": (r"ioctl|mmap|socket|fork|posix_spawnp?|system|popen", ["io", "nn/model_store"]),
    "clocks": (r"clock_gettime|gettimeofday|time|nanosleep|u?sleep|sc_now_ns|sc_wall_ns", ["io"]),
    "threads": (r"pthread_create|thrd_create|pthreadpool_create|sc_worker_start",
                ["base/pool", "base/worker", "io", "nn", "vision/hand/inference_thread",
                 "gesture/custom/store"]),
    "files": (r"f?open|openat|opendir|f?stat|access|mkdir|rename|unlink|sc_file_\w+",
              ["base/file", "io", "config", "codec/picture", "nn/model_store",
               "gesture/custom/store", "scenes/robot/scene", "scenes/wireframe/scene"]),
}


def code(text):
    return re.sub(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', "", text, flags=re.DOTALL)


def includes(text):
    found = re.findall(r'^#\s*include "([^"]*)"', text, re.MULTILINE)
    return [name for name in found if name != "build_config.h"]


def in_lib(files):
    return {name[4:]: text for name, text in files.items() if name.startswith("lib/")}


def upward_includes(files):
    for name, text in in_lib(files).items():
        layer = name.split("/")[0]
        yield from (f"{name} includes {header}" for header in includes(text)
                    if header.split("/")[0] not in BELOW[layer] | {layer})


def stray_calls(files):
    for name, text in in_lib(files).items():
        for kind, (calls, places) in CONFINED.items():
            if not name.startswith(tuple(place + end for place in places for end in "/.")):
                yield from (f"{name} uses {kind}: {call}"
                            for call in re.findall(rf"(?<![\w.>])({calls})\(", code(text)))


def cycles(files):
    """Headers that include each other, or source files that include each other's headers."""
    graph = defaultdict(set)
    for name, text in files.items():
        for header in includes(text):
            same_kind = {root + header[:-1] + name[-1] for root in ("lib/", "daemon/", "")}
            graph[name] |= same_kind & files.keys() - {name}
    while True:
        try:
            return graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            cycle = error.args[1]
            graph[cycle[1]].remove(cycle[0])
            yield " is used by ".join(cycle)


def reused_tags(files):
    """A tag that is private to one source file may recur."""
    places = defaultdict(list)
    for name, text in files.items():
        for tag in set(re.findall(r"\b(?:struct|union|enum) (\w+) \{", code(text))):
            if tag.startswith("sc_") or name.endswith(".h"):
                places[tag].append(name)
    for tag, names in places.items():
        if len(names) > 1 and not are_alternatives(names):
            yield f"{tag} is defined in {' and '.join(sorted(names))}"


def are_alternatives(names):
    """The build takes one of these: a library's two versions, or two instruction sets."""
    return len({re.sub(r"_v\d|avx2|neon", "", name) for name in names}) == 1


@pytest.fixture(scope="module")
def tree():
    return {str(path.relative_to(saccade.ROOT)): path.read_text() for folder in ("lib", "daemon")
            for path in (saccade.ROOT / folder).rglob("*.[ch]")}


def test_every_folder_has_a_place(tree):
    assert {name.split("/")[0] for name in in_lib(tree)} == set(BELOW)


@pytest.mark.parametrize("rule", [upward_includes, stray_calls, cycles, reused_tags])
def test_the_tree_keeps_the_rule(tree, rule):
    assert list(rule(tree)) == []


@pytest.mark.parametrize("rule, files", [
    (upward_includes, {"lib/vision/a.c": '#include "engine/engine.h"'}),
    (upward_includes, {"lib/engine/a.c": '#include "log.h"'}),
    (stray_calls, {"lib/vision/a.c": "ioctl(0);"}),
    (stray_calls, {"lib/engine/a.c": "now = time(NULL);"}),
    (stray_calls, {"lib/engine/a.c": "pthread_create(&id);"}),
    (stray_calls, {"lib/pantilt/a.c": 'fopen("log", "w");'}),
    (cycles, {"daemon/a.c": '#include "b.h"', "daemon/b.c": '#include "a.h"'}),
    (cycles, {"lib/io/a.h": '#include "io/b.h"', "lib/io/b.h": '#include "io/a.h"'}),
    (reused_tags, {"lib/io/a.h": "struct sc_link {", "daemon/b.c": "struct sc_link {"}),
])
def test_each_rule_can_be_broken(rule, files):
    assert len(list(rule(files))) == 1
