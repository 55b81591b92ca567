"""Gives the library, which reads only local files, a path for bytes and for URLs.

A remote folder is mirrored as empty files. The library then lists and names its feeds by the same
rules as local ones, and each feed is fetched only where and when it is read.
"""

import os
import posixpath
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from daytype._errors import InputError, MissingInputError
from daytype._options import Source, Zip

_URL = re.compile(r"[A-Za-z][A-Za-z0-9+.:-]*://")


def is_url(path: str) -> bool:
    return _URL.match(path) is not None


def _locate(url: str) -> tuple[Any, str]:
    try:
        import fsspec
    except ImportError:
        raise ImportError(f"reading {url} needs fsspec, which the extra 'dask' brings") from None
    system, path = fsspec.core.url_to_fs(url)
    return system, path


def _is_folder(system: Any, path: str) -> bool:
    return not path.lower().endswith(".zip") and system.isdir(path)


def _copy_folder(system: Any, root: str, target: Path, is_wanted: Callable[[str], bool]) -> None:
    """Files that are not wanted are left empty."""
    target.mkdir(parents=True)
    for path in system.find(root):
        parts = path.removeprefix(root).strip("/").split("/")
        if path.endswith("/") or {"", ".", ".."} & set(parts):
            continue
        copy = target.joinpath(*parts)
        copy.parent.mkdir(parents=True, exist_ok=True)
        if is_wanted(path):
            system.get_file(path, str(copy))
        else:
            copy.touch()


def _name_of(url: str) -> str:
    name = posixpath.basename(url.rstrip("/"))
    return "feed" if name in ("", ".", "..") else name


def fetch(url: str, folder: Path) -> Path:
    """Copies a feed, zipped or not, into `folder`."""
    system, path = _locate(url)
    target = folder / _name_of(url)
    if _is_folder(system, path):
        _copy_folder(system, path, target, lambda _: True)
    else:
        system.get_file(path, str(target))
    return target


class Staging:
    """A context whose temporary files are removed at its end."""

    def __init__(self) -> None:
        import tempfile

        self._temporary = tempfile.TemporaryDirectory(prefix="daytype-")
        self.folder = Path(self._temporary.name)
        self.inputs: list[str] = []  # the files on this machine that mirror() was given
        self._zips: set[str] = set()
        self._mirrors: dict[str, str] = {}  # each local path with the URL that it stands for

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._temporary.cleanup()

    def path_for(self, source: Source) -> bytes:
        """A path as it is, or a file for bytes: feed-1.zip, feed-2.zip and so on."""
        if not isinstance(source, Zip):
            return os.fsencode(source)
        path = self.folder / f"feed-{len(self._zips) + 1}.zip"
        path.write_bytes(source)
        self._zips.add(str(path))
        return os.fsencode(path)

    def mirror(self, source: Source) -> bytes:
        """The same, and for the URL of a folder, manifest or record, the path of its stand-in."""
        if not isinstance(source, str) or not is_url(source):
            path = self.path_for(source)
            self.inputs.append(os.fsdecode(path))
            return path
        try:
            return os.fsencode(self._mirror_url(source))
        except FileNotFoundError as error:
            raise MissingInputError(f"there is nothing at {source}") from error
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {source}: {error}") from error

    def _mirror_url(self, url: str) -> str:
        system, path = _locate(url)
        if getattr(system, "local_file", False):
            self.inputs.append(path)
        home = self.folder / str(len(self._mirrors))
        if url.lower().endswith((".csv", ".tsv", ".record")):
            home.mkdir()
            self._mirrors[str(home)] = url.rpartition("/")[0]
            return str(fetch(url, home))
        if not _is_folder(system, path):
            return url
        target = home / _name_of(url)
        _copy_folder(system, path, target, lambda name: name.endswith(".record"))
        self._mirrors[str(target)] = url.removesuffix("/")
        return str(target)

    def _url_of(self, path: str) -> str | None:
        for local, url in self._mirrors.items():
            if f"{path}/".startswith(f"{local}/"):
                return url + path.removeprefix(local)
        return path if is_url(path) else None

    def is_local(self, path: str) -> bool:
        return self._url_of(path) is None

    def source_of(self, path: str) -> str | bytes:
        """What another machine needs to read the feed that the library lists as `path`."""
        if path in self._zips:
            return Path(path).read_bytes()
        return self._url_of(path) or str(Path(path).absolute())
