"""One libtorrent client that knows only its tracker, and counts the payload it gets by sender.

It waits for a first line of input and then starts. Each further line is answered with one line of
JSON, its counts so far. After the answer to "kill" it dies without a word to tracker or peers.
"""

import collections
import json
import os
import pathlib
import signal
import sys

import libtorrent as lt

sys.path.append(str(pathlib.Path(__file__).parents[1] / "interop"))
import confined

BLOCK = 16 * 1024

torrent, tracker, folder, address, peer_id, upload_limit = sys.argv[1:]

session = confined.session(
    address,
    0,
    {
        "peer_fingerprint": peer_id,
        # By default it announces at most every 300 s, whatever the tracker asks for.
        "min_announce_interval": 1,
        # Two seeds stay connected, so that the connection's counters can still be read.
        "close_redundant_connections": False,
        "alert_queue_size": 1_000_000,
        "alert_mask": lt.alert_category.error
        | lt.alert_category.tracker
        | lt.alert_category.block_progress,
    },
)
with open(torrent, "rb") as file:
    metainfo = {b"info": lt.bdecode(file.read())[b"info"], b"announce": tracker}
parameters = lt.add_torrent_params()
parameters.ti = lt.torrent_info(metainfo)
parameters.save_path = folder
parameters.flags &= ~(lt.torrent_flags.auto_managed | lt.torrent_flags.paused)
# The session's own limit spares local peers; a torrent's does not.
parameters.upload_limit = int(upload_limit)

print("ready", flush=True)
if not sys.stdin.readline():
    sys.exit()
handle = session.add_torrent(parameters)

# Two lower bounds on what a sender has sent. A connection's counter vanishes when it closes, and
# the alerts leave out blocks that came twice.
accepted = collections.Counter()
on_connection = collections.Counter()
announces = 0
for command in sys.stdin:
    for alert in session.pop_alerts():
        if isinstance(alert, lt.block_finished_alert):
            accepted[alert.endpoint[0]] += BLOCK
        elif isinstance(alert, lt.tracker_reply_alert):
            announces += 1
        elif alert.category() & lt.alert_category.error:
            print(alert.message(), file=sys.stderr, flush=True)
    for peer in handle.get_peer_info():
        on_connection[peer.ip[0]] = max(on_connection[peer.ip[0]], peer.total_download)
    status = handle.status(0)
    counts = {
        "announces": announces,
        "complete": status.is_seeding,
        "held": status.total_done,
        "sent": status.total_payload_upload,
        "received": status.total_payload_download,
        "receivedFrom": accepted | on_connection,  # The greater of the two.
    }
    print(json.dumps(counts), flush=True)
    if command == "kill\n":
        break
os.kill(os.getpid(), signal.SIGKILL)
