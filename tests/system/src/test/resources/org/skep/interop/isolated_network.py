"""Holds a network namespace open, and passes the GET requests made in it to the parent process.

Each request is one line of output, "ADDRESS PATH", answered by one line of input in base64.
"""

import base64
import http.server
import subprocess
import sys

port, subnet = sys.argv[1:]


class Gateway(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        print(self.client_address[0], self.path, flush=True)
        body = base64.b64decode(sys.stdin.readline())
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *ignored):
        pass


subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
subprocess.run(["ip", "address", "add", subnet, "dev", "lo"], check=True)
server = http.server.HTTPServer(("127.0.0.1", int(port)), Gateway)
print("ready", flush=True)
server.serve_forever()
