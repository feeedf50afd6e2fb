#!/usr/bin/env python3
"""Runs clang-tidy, in a build folder, on each source whose object has changed since it last passed.

Most of clang-tidy's time goes to the headers of GLib and GTK. So sources of a layer that have the same
flags, and define no name in common, are read as one. If anything is said about such a batch, each
of its sources is read alone, and only that counts.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

CONFIG = Path("../.clang-tidy")
MOST_SOURCES = 24

# What a source defines at file scope, as clang-format lays it out.
DEFINITION = re.compile(
    r"^(?:(?:#define |LZ_DISPATCH\()(\w+)|(?:(?:\w+ )?static|typedef|\} )[^=(\[;{]*?(?:\(\*)?(\w+)\)?\s*[=(\[;{,])", re.M)
TAG = re.compile(r"^(?:\w+ )*(?:struct|union|enum) (\w+) \{|^\w[^\n]*\} (\w+)", re.M)
ENUM = re.compile(r"^(?:\w+ )*enum[\w ]*\{(.*?)\}", re.M | re.S)


@dataclass
class Batch:
    layer: tuple
    flags: list
    entries: list = field(default_factory=list)
    names: set = field(default_factory=set)


def names_in(source):
    text = re.sub(r"/\*.*?\*/", "", Path(source).read_text(encoding="utf-8"), flags=re.S)
    names = {a or b for a, b in DEFINITION.findall(text) + TAG.findall(text)}
    names.update(*(re.findall(r"[A-Z]\w*", body) for body in ENUM.findall(text)))
    return names - {"struct", "enum", "main"}


def flags_of(entry):
    words = shlex.split(entry["command"])
    first = next(i for i, word in enumerate(words) if word.startswith("-"))
    return [word for word in words[first:words.index("-MD")] if not re.fullmatch(r"-I.*\.p", word)]


def stamp_of(entry):
    return Path(entry["output"] + ".tidy")


def has_passed(entry):
    stamp = stamp_of(entry)
    return stamp.exists() and all(
        stamp.stat().st_mtime > path.stat().st_mtime for path in (Path(entry["output"]), CONFIG))


def gather(entries):
    batches = []
    for entry in entries:
        layer, flags, names = Path(entry["file"]).parts[:3], flags_of(entry), names_in(entry["file"])
        batch = next((b for b in batches if (b.layer, b.flags) == (layer, flags)
                      and len(b.entries) < MOST_SOURCES and not b.names & names), None)
        if not batch:
            batch = Batch(layer, flags)
            batches.append(batch)
        batch.entries.append(entry)
        batch.names |= names
    return sorted(batches, key=lambda b: -len(b.entries))


def findings_in(source, flags):
    run = subprocess.run(["clang-tidy", "--quiet", source, "--", *flags], check=False, text=True,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return run.returncode and f"{source}:\n" + re.sub(r".*warnings? generated.*\n", "", run.stdout)


def passes_as_one(batch):
    # The analyser follows an included source only from a file whose name starts like this.
    with tempfile.NamedTemporaryFile("w", prefix="UnifiedSource", suffix=".c", dir=".") as whole:
        for i, entry in enumerate(batch.entries):
            whole.write(f'#define main main{i}\n#include "{entry["file"]}" // NOLINT\n#undef main\n')
        whole.flush()
        return not findings_in(whole.name, batch.flags + ["-Wno-shadow", "-Wno-missing-prototypes"])


def check(batch):
    is_clean = len(batch.entries) > 1 and passes_as_one(batch)
    has_findings = False
    for entry in batch.entries:
        if findings := not is_clean and findings_in(entry["file"], batch.flags):
            sys.stderr.write(findings)
            has_findings = True
        else:
            stamp_of(entry).touch()
    return has_findings


def main():
    entries = [entry for entry in json.loads(Path("compile_commands.json").read_text(encoding="utf-8"))
               if re.match(r"\.\./(src|tests)/", entry["file"]) and not has_passed(entry)]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return any(list(pool.map(check, gather(entries))))


if __name__ == "__main__":
    sys.exit(main())
