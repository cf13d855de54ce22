"""The client's side of docs/games-protocol.md: a request and its reply, each a letter, a length and a body."""

import json
import os
import struct
import subprocess
import threading
import weakref
from collections.abc import Mapping
from contextlib import ExitStack
from typing import IO, Any, cast

from ._errors import InputError, ProgramError
from ._flags import flags_of
from ._process import Process
from ._staging import Scenario, Staging

RESET = b"R"
STEP = b"S"
LAST = b"L"

_VERSION = 1
_GREETING = b"G"
_REFUSAL = b"E"
_REPLY_TO = {RESET: b"O", STEP: b"P", LAST: b"O"}
_HEADER = struct.Struct("<cI")


class Connection:
    """A running `actormarket games`. It ends when it is closed or collected, or with Python."""

    def __init__(self, scenario: Scenario, options: Mapping[str, object]) -> None:
        with ExitStack() as cleanup:
            staging = Staging()
            cleanup.callback(staging.remove)
            arguments = ["games", *staging.arguments_for(scenario), *flags_of(options, staging)]
            self._process = Process(arguments, subprocess.PIPE, staging.reword)
            cleanup.callback(self._process.stop)
            self._requests = cast(IO[bytes], self._process.child.stdin)
            self._replies = cast(IO[bytes], self._process.child.stdout)
            self.greeting = self._read_greeting()
            self._process.relay()
            self._end = weakref.finalize(self, cleanup.pop_all().close)
        self._owner = os.getpid()
        self._turn = threading.Lock()
        self._why_closed = "the games are closed."

    def exchange(self, kind: bytes, body: bytes) -> bytearray:
        if os.getpid() != self._owner:
            raise ProgramError("these games belong to the process that this one was forked from. Make new ones here.")
        with self._turn:
            if not self._end.alive:
                raise ProgramError(self._why_closed)
            try:
                self._send(kind, body)
                answered, reply = self._receive(_REPLY_TO[kind], _REFUSAL)
            except BaseException as error:
                # Half a message may be left in a pipe, and would be taken for the next reply.
                self._why_closed = f"the games were closed in the middle of a step, by {error!r}. Make new ones."
                self.close()
                raise
            self._process.relay()
        if answered == _REFUSAL:
            raise InputError(reply.decode())
        return reply

    def close(self) -> None:
        self._end()

    def _read_greeting(self) -> dict[str, Any]:
        greeting: dict[str, Any] = json.loads(self._receive(_GREETING)[1])
        if greeting["protocol"] != _VERSION:
            raise ProgramError(
                f"the program speaks version {greeting['protocol']} of the games protocol, "
                f"and this package speaks version {_VERSION}."
            )
        return greeting

    def _send(self, kind: bytes, body: bytes) -> None:
        try:
            self._requests.write(_HEADER.pack(kind, len(body)) + body)
            self._requests.flush()
        except BrokenPipeError:
            raise self._process.failure() from None

    def _receive(self, *expected: bytes) -> tuple[bytes, bytearray]:
        header = self._read(_HEADER.size)
        kind, length = _HEADER.unpack(header)
        if kind not in expected:
            raise ProgramError(f"the program wrote {header!r}, which is not in version {_VERSION} of the protocol.")
        return kind, bytearray(self._read(length))

    def _read(self, length: int) -> bytes:
        data = self._replies.read(length)
        if len(data) < length:
            raise self._process.failure()
        return data
