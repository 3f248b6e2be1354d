"""Downloads or seeds one torrent with libtorrent, knowing only its tracker, until it is ended."""

import pathlib
import sys

import libtorrent as lt

import confined

torrent, folder, address, port, bytes_per_second, complete = sys.argv[1:]

session = confined.session(
    address,
    port,
    {
        "allow_multiple_connections_per_ip": True,
        "alert_mask": lt.alert_category.status | lt.alert_category.error | lt.alert_category.tracker,
    },
)
handle = session.add_torrent({"ti": lt.torrent_info(torrent), "save_path": folder})
# The session's own limits spare local peers; a torrent's do not.
handle.set_upload_limit(int(bytes_per_second))
handle.set_download_limit(int(bytes_per_second))

while True:
    session.wait_for_alert(1000)
    for alert in session.pop_alerts():
        print(alert.message(), flush=True)
        if isinstance(alert, lt.torrent_finished_alert):
            pathlib.Path(complete).touch()
