package org.skep.access;

import java.util.List;
import org.skep.vocabulary.signing.SigningKey;

/** What a stranger gets from each route, when all that it names is open and somebody else's. */
final class RouteTable {
  /**
   * Route and query | status without credentials, and as a peer | body, or its name below. A route
   * whose body decides what it does has a line for each kind.
   */
  private static final String TABLE =
      """
      GET /overlay_networks                                       | 200 200
      POST /overlay_networks                                      | 401 403 | OVERLAY
      GET /overlay_networks/{overlay}                             | 200 200
      PUT /overlay_networks/{overlay}                             | 401 403 | OVERLAY
      DELETE /overlay_networks/{overlay}                          | 401 403
      GET /overlay_networks/{overlay}/peer                        | 200 200
      POST /overlay_networks/{overlay}/peer                       | 200 200 | JOIN
      GET /overlay_networks/{overlay}/peer/{peer}                 | 200 200
      PUT /overlay_networks/{overlay}/peer/{peer}                 | 401 403 | {'peer_information': {'peer_id': '{peer}'}}
      DELETE /overlay_networks/{overlay}/peer/{peer}              | 401 403
      POST /pams                                                  | 401 403 | SWARM
      GET /pams/{overlay}                                         | 401 403
      DELETE /pams/{overlay}                                      | 401 403
      GET /pams/{overlay}/peer                                    | 401 403
      POST /pams/{overlay}/peer                                   | 200 200 | {'peer_information': {'peer_id': '{me}'}}
      GET /pams/{overlay}/peer/{peer}                             | 401 403
      PUT /pams/{overlay}/peer/{peer}                             | 401 403 | {'peer_status': {'dynamic_status': {'left': 0}}}
      DELETE /pams/{overlay}/peer/{peer}                          | 401 403
      GET /ixs                                                    | 200 200
      PUT /ixs                                                    | 200 200
      POST /ixs                                                   | 401 403 | {entry}
      GET /ixs/{content}                                          | 200 200
      PUT /ixs/{content}                                          | 401 403 | {'owner-id': 'studio', 'title': 'Renamed'}
      DELETE /ixs/{content}                                       | 401 403
      GET /ixs/content-id/{content}                               | 200 200
      PUT /ixs/content-id/{content}                               | 200 200
      GET /ixs/{field}/{value}                                    | 200 200
      PUT /ixs/{field}/{value}                                    | 200 200
      GET /ixs/{content}/torrent                                  | 200 200
      GET /announce?info_hash={hash}&peer_id={client}&port=7001&left=1&uploaded=0&downloaded=0 | 200 200
      GET /scrape?info_hash={hash}                                | 200 200
      POST /oms/resource-pool                                     | 401 403 | EDGE
      PUT /oms/resource-pool/{edge}                               | 401 403
      DELETE /oms/resource-pool/{edge}                            | 401 403
      POST /oms/resource-pool/{edge}/check-in                     | 401 403 | {'reports': []}
      POST /sync                                                  | 200 200 | SYNC
      POST /oms/resources                                         | 401 200 | RESERVATION
      GET /oms/resources/{edge}/{instance}                        | 200 200
      GET /oms/resources/{edge}/{instance}                        | 401 403 | {'utilization_status': {}}
      GET /oms/resources/{edge}/{instance}                        | 401 403 | {'overlay_id': '{overlay}', 'peer_id': ['{me}']}
      PUT /oms/resources/{edge}/{instance}                        | 401 403 | {'reservation_update': {}}
      DELETE /oms/resources/{edge}/{instance}                     | 401 403
      GET /oms/resources/{edge}/{instance}/admission?address=127.0.0.1 | 401 403
      GET /oms/peer/{peer}/resources                              | 401 403
      GET /oms/peer/{peer}/resources/{instance}                   | 401 403
      GET /homs?overlay-id={hybrid}                               | 200 200
      POST /homs                                                  | 401 403 | HYBRID
      PUT /homs                                                   | 401 403 | GUESSED_KEY
      DELETE /homs                                                | 401 403 | GUESSED_KEY
      GET /peer?overlay-id={hybrid}&peer-id={peer}                | 200 200
      POST /peer                                                  | 200 200 | HYBRID_JOIN
      PUT /peer                                                   | 403 403 | GUESSED_PASSWORD
      DELETE /peer                                                | 403 403 | GUESSED_PASSWORD
      POST /peer/report                                           | 403 403 | GUESSED_PASSWORD
      GET /homp-2023/homs?overlay-id={hybrid}                     | 200 200
      POST /homp-2023/homs                                        | 401 403 | HYBRID
      PUT /homp-2023/homs                                         | 401 403 | GUESSED_KEY
      DELETE /homp-2023/homs                                      | 401 403 | GUESSED_KEY
      GET /homp-2023/peer?overlay-id={hybrid}&peer-id={peer}      | 200 200
      POST /homp-2023/peer                                        | 200 200 | HYBRID_JOIN
      PUT /homp-2023/peer                                         | 403 403 | GUESSED_PASSWORD
      DELETE /homp-2023/peer                                      | 403 403 | GUESSED_PASSWORD
      POST /homp-2023/peer/report                                 | 403 403 | GUESSED_PASSWORD
      GET /signal                                                 | 101 101
      GET /admin/whoami                                           | 200 200
      GET /admin/audit                                            | 401 403
      GET /admin/tokens                                           | 401 403
      POST /admin/tokens                                          | 401 403 | {'name': '{me}', 'role': 'admin'}
      DELETE /admin/tokens/{token}                                | 401 403
      GET /admin/sites                                            | 401 403
      PUT /admin/sites                                            | 401 403 | {'sites': [], 'costs': []}
      GET /admin/sites/lookup?address=127.0.0.1                   | 401 403
      GET /admin/sites/preheat-check?site=all                     | 401 403
      GET /admin/edges                                            | 401 403
      PUT /admin/edges/{edge}                                     | 401 403 | {'draining': true}
      GET /admin/edges/{edge}/reservations                        | 401 403
      GET /admin/contents/{content}/reservations                  | 401 403
      POST /admin/contents/{content}/preheat                      | 401 403 | {'site': 'all'}
      GET /admin/overlays/{overlay}/peers/{peer}/explanation      | 401 403
      GET /admin/hybrid-overlays/{overlay}/graph                  | 401 403
      GET /admin/hybrid-overlays                                  | 401 403
      GET /admin/insight/overview                                 | 401 403
      GET /admin/insight/traffic                                  | 401 403
      GET /admin/insight/ways-out                                 | 401 403
      GET /admin/usage/sites.csv                                  | 401 403
      GET /admin/usage/contents.csv                               | 401 403
      GET /admin/contents                                         | 401 403
      GET /admin/contents/{content}                               | 401 403
      DELETE /admin/contents/{content}                            | 401 403
      GET /admin/contents/{content}/peers                         | 401 403
      GET /admin/contents/{content}/torrent                       | 401 403
      DELETE /admin/overlays/{overlay}/peers/{peer}               | 401 403
      DELETE /admin/edges/{edge}/reservations/{instance}          | 401 403
      GET /admin/session                                          | 200 200
      POST /admin/session                                         | 401 403
      DELETE /admin/session                                       | 200 200
      GET /admin/session/begin                                    | 501 501
      GET /admin/session/callback                                 | 303 303
      GET /                                                       | 302 302
      GET /console                                                | 302 302
      GET /console/*                                              | 200 200
      """;

  static final String HYBRID =
      """
      {'overlay': {'title': 'hive', 'type': 'core', 'sub-type': 'tree', 'owner-id': 'queen',
       'heartbeat-interval': 100, 'heartbeat-timeout': 400,
       'auth': {'type': 'open', 'admin_key': 'royal'}}}""";
  static final String HYBRID_JOIN =
      """
      {'overlay': {'overlay-id': '{hybrid}'},
       'peer': {'peer-id': '{me}', 'address': 'ws://relay', 'auth': {'password': 'own'}}}""";

  private RouteTable() {}

  record Row(String method, String target, int anonymous, int peer, String body) {
    String route() {
      return method + " " + target.replaceFirst("\\?.*", "");
    }
  }

  static List<Row> rows() {
    return TABLE.lines().map(RouteTable::row).toList();
  }

  private static Row row(String line) {
    String[] cells = line.split("\\s*\\|\\s*", -1);
    String[] words = (cells[0] + " " + cells[1]).split(" ", -1);
    String body = cells.length > 2 ? body(cells[2]) : "";
    return new Row(
        words[0], words[1], Integer.parseInt(words[2]), Integer.parseInt(words[3]), body);
  }

  private static String body(String cell) {
    return switch (cell) {
      case "OVERLAY" -> "{'overlay_network_information': {'owner-id': 'studio', 'expires': 600}}";
      case "JOIN" -> "{'peer_information': {'peer_id': '{me}', 'net_info': {'port': 7001}}}";
      case "SWARM" ->
          "{'overlay_network_information': {'overlay_network_id': '{me}', 'content_type': 'FILE'}}";
      case "EDGE" ->
          """
          {'resource_registration': {'type': 'CS', 'cs_url': '{edge-url}/other/',
           'address': {'address': '127.0.0.1', 'port': 6882}, 'resource_capa': {}}}""";
      case "RESERVATION" ->
          """
          {'reservation': {'index_url': '{index-url}', 'requester_peer_id': '{me}',
           'action_type': 'PEER', 'resource_id': '{edge}'}}""";
      case "SYNC" ->
          "{'node': {'net_info': {'port': 7001}, 'type': 'PEER', 'public_key': '%s'}}"
              .formatted(SigningKey.generate().verifyingKey());
      case "HYBRID" -> HYBRID;
      case "HYBRID_JOIN" -> HYBRID_JOIN;
      case "GUESSED_KEY" ->
          """
          {'overlay': {'overlay-id': '{hybrid}', 'owner-id': 'queen', 'title': 'taken',
           'auth': {'type': '', 'admin_key': 'guess'}}}""";
      case "GUESSED_PASSWORD" ->
          """
          {'overlay': {'overlay-id': '{hybrid}'},
           'peer': {'peer-id': '{peer}', 'address': 'ws://relay', 'auth': {'password': 'guess'}},
           'status': {'num_primary': 0, 'costmap': {'primary': []}}}""";
      default -> cell;
    };
  }
}
