"""Runs an echo service and a command in a network namespace that nothing can call into.

The namespace has no interface but its own loopback. Its one way out is a connection to the relay,
made beforehand, which the command finds at the relay's usual port.
"""

import os
import socket
import subprocess
import sys
import threading

relay_port, echo_port, *command = sys.argv[1:]

if "WAY_OUT" not in os.environ:
    way_out = socket.create_connection(("127.0.0.1", int(relay_port)))
    way_out.set_inheritable(True)
    os.environ["WAY_OUT"] = str(way_out.fileno())
    os.execvp("unshare", ["unshare", "--map-root-user", "--net", sys.executable, *sys.argv])


def in_background(task, *arguments):
    threading.Thread(target=task, args=arguments, daemon=True).start()


def copy(source, target):
    while data := source.recv(65536):
        target.sendall(data)
    target.shutdown(socket.SHUT_WR)


def echo(listener):
    while True:
        visitor, _ = listener.accept()
        in_background(copy, visitor, visitor)


subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
in_background(echo, socket.create_server(("127.0.0.1", int(echo_port))))
gateway = socket.create_server(("127.0.0.1", int(relay_port)))
client = subprocess.Popen(command)
inner, _ = gateway.accept()
outer = socket.socket(fileno=int(os.environ["WAY_OUT"]))
in_background(copy, inner, outer)
in_background(copy, outer, inner)
sys.exit(client.wait())
