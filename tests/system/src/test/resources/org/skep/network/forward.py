"""Listens on a loopback port of the caller's network, and connects from inside another namespace.

A socket stays in the namespace that made it, so the listener is made before the move. The script
ends with its standard input.
"""

import contextlib
import ctypes
import os
import socket
import sys
import threading

local_port, host, port, *namespaces = sys.argv[1:]

listener = socket.create_server(("127.0.0.1", int(local_port)))
for namespace in [os.open(path, os.O_RDONLY) for path in namespaces]:
    if ctypes.CDLL(None, use_errno=True).setns(namespace, 0) != 0:
        sys.exit("cannot enter the namespace: " + os.strerror(ctypes.get_errno()))


def in_background(task, *arguments):
    thread = threading.Thread(target=task, args=arguments, daemon=True)
    thread.start()
    return thread


def copy(source, target):
    with contextlib.suppress(OSError):
        while data := source.recv(65536):
            target.sendall(data)
    with contextlib.suppress(OSError):
        target.shutdown(socket.SHUT_WR)


def carry(caller):
    with caller, contextlib.suppress(OSError), socket.create_connection((host, int(port))) as callee:
        requests = in_background(copy, caller, callee)
        copy(callee, caller)
        requests.join()


def accept():
    while True:
        in_background(carry, listener.accept()[0])


in_background(accept)
print("ready", flush=True)
sys.stdin.read()
