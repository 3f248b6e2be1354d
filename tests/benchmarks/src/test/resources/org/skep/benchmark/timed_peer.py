"""A libtorrent seed, or a client that is told of one seed and of nobody else.

It prints a line with its port once it is ready. A client then waits for a line with the seed's
address and port, and prints another when it has everything.
"""

import pathlib
import sys

import libtorrent as lt

sys.path.append(str(pathlib.Path(__file__).parents[1] / "interop"))
import confined

role, torrent, folder, address = sys.argv[1:]

session = confined.session(
    address,
    0,
    {
        **(lt.high_performance_seed() if role == "seed" else {}),
        "out_enc_policy": int(lt.enc_policy.disabled),
        "alert_mask": lt.alert_category.status | lt.alert_category.error,
    },
)

with open(torrent, "rb") as file:
    metainfo = {b"info": lt.bdecode(file.read())[b"info"]}
parameters = lt.add_torrent_params()
parameters.ti = lt.torrent_info(metainfo)
parameters.save_path = folder
parameters.flags &= ~(lt.torrent_flags.auto_managed | lt.torrent_flags.paused)
handle = session.add_torrent(parameters)


def wait_for(kind):
    while True:
        session.wait_for_alert(1000)
        for alert in session.pop_alerts():
            if isinstance(alert, kind):
                return
            if isinstance(alert, lt.torrent_error_alert):
                sys.exit(alert.message())


wait_for(lt.torrent_checked_alert)
print(session.listen_port(), flush=True)
for line in sys.stdin:
    host, port = line.split()
    handle.connect_peer((host, int(port)))
    wait_for(lt.torrent_finished_alert)
    print("complete", flush=True)
