"""A libtorrent session that keeps to one address, and finds no peer by itself."""

import libtorrent as lt


def session(address, port, settings):
    return lt.session(
        {
            **settings,
            "listen_interfaces": f"{address}:{port}",
            "outgoing_interfaces": address,
            "enable_dht": False,
            "dht_bootstrap_nodes": "",
            "enable_lsd": False,
            "enable_upnp": False,
            "enable_natpmp": False,
            "enable_incoming_utp": False,
            "enable_outgoing_utp": False,
        },
        flags=0,  # No plug-ins, and so no peer exchange.
    )
