"""SIMH tape images of a volume's physical records."""

import struct
from collections.abc import Sequence

MARK = bytes(4)
BAD = 0x80000000
PRIVATE = 0x30000000
DESCRIPTION = 0xE0000000
PRIVATE_MARKER = struct.pack("<I", 0x70000123)
ERASE_GAP = struct.pack("<I", 0xFFFFFFFE)
HALF_GAP = ERASE_GAP[2:]
END_OF_MEDIUM = struct.pack("<I", 0xFFFFFFFF)


def block(data: bytes, flags: int = 0) -> bytes:
    length = struct.pack("<I", len(data) | flags)
    return length + data + bytes(len(data) % 2) + length


def tape_files(records: Sequence[bytes]) -> list[list[bytes]]:
    """A new file starts at each DSHR, DGHR and EOVR."""
    files: list[list[bytes]] = []
    for record in records:
        if not files or record[:4] in (b"DSHR", b"DGHR", b"EOVR"):
            files.append([])
        files[-1].append(record)
    return files


def labels(*names: str) -> bytes:
    return b"".join(block(f"{name}CCOGIF".ljust(80).encode()) for name in names)


def image(records: Sequence[bytes], has_labels: bool = False) -> bytes:
    files = [b"".join(map(block, file)) + MARK for file in tape_files(records)]
    if has_labels:
        files = [labels("VOL1"), *(labels("HDR1", "HDR2") + MARK + file + labels("EOF1", "EOF2") + MARK
                                   for file in files)]
    return b"".join(files) + MARK


def in_ebcdic(content: bytes, code_page: str = "cp037") -> bytes:
    return content.decode("latin-1").encode(code_page)
