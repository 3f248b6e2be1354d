package org.skep.protocol.client;

import java.util.List;
import org.skep.protocol.admin.EdgeChange;
import org.skep.protocol.admin.EdgeList;
import org.skep.protocol.admin.PreheatRequest;
import org.skep.protocol.admin.ReservationList;
import org.skep.protocol.orcp.AdmissionVerdict;
import org.skep.protocol.orcp.AllResourceStatus;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.protocol.orcp.RegistrationUpdate;
import org.skep.protocol.orcp.ReservationMessage;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.ResourceRegistration;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.orcp.ServedPeers;
import org.skep.protocol.orcp.Utilization;
import org.skep.protocol.sync.EdgeCheckIn;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.SiteName;

/** The eleven messages of ITU-T X.609.2 that go to the server, and its operators' routes. */
public final class ResourceClient {
  private static final Target POOL = Target.of("/oms/resource-pool");
  private static final Target RESOURCES = Target.of("/oms/resources");
  private static final Target PEERS = Target.of("/oms/peer");
  private static final Target CONTENTS = Target.of("/admin/contents");
  private static final Target EDGES = Target.of("/admin/edges");

  private final Transport transport;

  ResourceClient(Transport transport) {
    this.transport = transport;
  }

  /** ORCP_REGISTER_NEW. */
  public RegistrationResponse register(ResourceRegistration registration) {
    return transport
        .send("POST", POOL, new ResourceRegistration.Request(registration))
        .as(RegistrationResponse.class);
  }

  /** ORCP_REGISTER_UPDATE. */
  public void updateRegistration(ResourceId edge, RegistrationUpdate update) {
    transport.send("PUT", POOL.slash(edge), new RegistrationUpdate.Request(update));
  }

  /** An ORCP_REGISTER_UPDATE that changes nothing. */
  public void keepAlive(ResourceId edge) {
    updateRegistration(edge, new RegistrationUpdate(null, null, null));
  }

  /** ORCP_REGISTER_REMOVE. */
  public void deregister(ResourceId edge) {
    transport.delete(POOL.slash(edge));
  }

  /** ORCP_ALLOCATE_NEW. */
  public ReservationResponse allocate(ReservationOrder order) {
    return transport
        .send("POST", RESOURCES, new ReservationOrder.Request(order))
        .as(ReservationResponse.class);
  }

  /** ORCP_ALLOCATE_UPDATE. Every update starts the timeout again. */
  public void update(ResourceId edge, InstanceId instance, ReservationUpdate update) {
    transport.send("PUT", reservation(edge, instance), new ReservationUpdate.Request(update));
  }

  /** ORCP_ALLOCATE_REMOVE. */
  public void release(ResourceId edge, InstanceId instance) {
    transport.delete(reservation(edge, instance));
  }

  /** ORCP_QUERY_STATUS_PEER. */
  public AllResourceStatus statusOf(PeerId requester) {
    return transport.get(PEERS.slash(requester).slash("resources")).as(AllResourceStatus.class);
  }

  /** One of a peer's reservations, wherever it is now. */
  public ResourceStatus statusOf(PeerId requester, InstanceId instance) {
    return transport
        .get(PEERS.slash(requester).slash("resources").slash(instance))
        .as(ResourceStatus.class);
  }

  /** ORCP_PROBE_STATUS: has the server find out whether the edge is alive. */
  public void probe(ResourceId edge, InstanceId instance) {
    transport.get(reservation(edge, instance));
  }

  /** ORCP_REPORT_USAGE. */
  public void reportUsage(ResourceId edge, InstanceId instance, Utilization usage) {
    transport.send("PUT", reservation(edge, instance), new ReservationMessage(usage, null, null));
  }

  /** An extension: many usage reports at once, answered with the overlays that are in demand. */
  public EdgeCheckIn.Reply checkIn(ResourceId edge, EdgeCheckIn reports) {
    return transport
        .send("POST", POOL.slash(edge).slash("check-in"), reports)
        .as(EdgeCheckIn.Reply.class);
  }

  /** ORCP_REQUEST_PEERLIST, which only the edge's owner can send. */
  public ServedPeers distantPeers(ResourceId edge, InstanceId instance) {
    return transport.get(reservation(edge, instance)).as(ServedPeers.class);
  }

  /** ORCP_REPORT_PEERLIST. */
  public void reportServedPeers(ResourceId edge, InstanceId instance, ServedPeers served) {
    transport.send("PUT", reservation(edge, instance), new ReservationMessage(null, served, null));
  }

  /** Whether the reservation's content is closed, and has a live member at this address. */
  public AdmissionVerdict admission(ResourceId edge, InstanceId instance, IpAddress address) {
    return transport
        .get(reservation(edge, instance).slash("admission").with("address", address))
        .as(AdmissionVerdict.class);
  }

  /** Puts a content on an edge of a site, or of {@link PreheatRequest#ALL} sites. */
  public List<ResourceStatus> preheat(ContentId content, SiteName site) {
    return transport
        .send("POST", CONTENTS.slash(content).slash("preheat"), new PreheatRequest(site))
        .as(ReservationList.class)
        .reservations();
  }

  /** Fails if the site is unknown or has no edge to preheat. A server too old to tell is passed. */
  public void checkPreheat(SiteName site) {
    try {
      transport.get(Target.of("/admin/sites/preheat-check").with("site", site));
    } catch (SkepException e) {
      if (e.status() != 404) {
        throw e;
      }
    }
  }

  public List<ResourceStatus> reservationsOf(ContentId content) {
    return transport
        .get(CONTENTS.slash(content).slash("reservations"))
        .as(ReservationList.class)
        .reservations();
  }

  public List<EdgeList.Entry> edges() {
    return transport.getAll(EDGES, page -> page.as(EdgeList.class).edges());
  }

  public void changeEdge(ResourceId edge, EdgeChange change) {
    transport.send("PUT", EDGES.slash(edge), change);
  }

  private static Target reservation(ResourceId edge, InstanceId instance) {
    return RESOURCES.slash(edge).slash(instance);
  }
}
