package org.skep.web.pamp;

import static java.util.Objects.requireNonNullElse;
import static java.util.Optional.ofNullable;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.activity.PeerCriteria;
import org.skep.ejb.activity.Report;
import org.skep.persistence.activity.ActivityRegistration;
import org.skep.persistence.activity.Amounts;
import org.skep.persistence.activity.DynamicReport;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.activity.Profile;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.pamp.DynamicStatus;
import org.skep.protocol.pamp.FragmentEvent;
import org.skep.protocol.pamp.OverlayEvent;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerQueryCondition;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.protocol.pamp.StaticStatus;
import org.skep.vocabulary.Refusal;
import org.skep.web.omp.Fragments;

/** Turns PAMP's elements, in kilobytes, into the model's terms, in bytes. */
public final class PampRequests {
  private PampRequests() {}

  static ActivityRegistration registration(PeerIdentity peer) {
    return new ActivityRegistration(
        requireNonNullElse(peer.type(), ActivityRegistration.PEER),
        ofNullable(peer.delegationId()),
        ofNullable(peer.publicKey()));
  }

  public static Report report(PeerStatus status) {
    Optional<DynamicStatus> dynamic = ofNullable(status.dynamicStatus());
    if (dynamic.isEmpty() && status.staticStatus() == null) {
      throw Refusal.invalid("peer_status", "must hold a dynamic_status or a static_status");
    }
    return new Report(
        dynamic.map(PampRequests::dynamic),
        ofNullable(status.staticStatus()).map(PampRequests::profile),
        dynamic.map(DynamicStatus::receipts).orElse(List.of()));
  }

  static PeerCriteria criteria(PeerQueryCondition condition) {
    Integer serviceClass = condition.serviceClass();
    if (serviceClass != null && serviceClass < 1) {
      throw Refusal.invalid("service_class", "must be at least 1");
    }
    return new PeerCriteria(
        ofNullable(condition.status()).map(PampRequests::participation),
        ofNullable(condition.maxPeers()),
        ofNullable(condition.ordering()).map(order -> PeerCriteria.Ordering.valueOf(order.name())),
        Set.copyOf(condition.peerIds()),
        ofNullable(serviceClass),
        Fragments.wanted(condition.list().orElse(null), condition.range().orElse(null)));
  }

  private static DynamicReport dynamic(DynamicStatus status) {
    Optional<FragmentList> list = ofNullable(status.fragmentList());
    return new DynamicReport(
        ofNullable(status.event()).map(PampRequests::participation),
        bytes("uploaded", status.uploaded()).orElse(0L),
        bytes("downloaded", status.downloaded()).orElse(0L),
        bytes("left", status.left()),
        Fragments.of(status.fragmentList(), status.fragmentRange())
            .map(
                held ->
                    new DynamicReport.Holdings(
                        held,
                        list.map(FragmentList::fragmentCount),
                        list.map(FragmentList::fragmentSize))),
        status.fragmentEvents().stream().map(PampRequests::transfer).toList(),
        ofNullable(status.uploadConnections()),
        ofNullable(status.downloadConnections()));
  }

  private static DynamicReport.Transfer transfer(FragmentEvent event) {
    boolean sent = event.type() == FragmentEvent.Type.UPLOADED;
    return new DynamicReport.Transfer(
        sent, event.fragment(), event.isIntact(), ofNullable(sent ? event.to() : event.from()));
  }

  private static Profile profile(StaticStatus status) {
    return new Profile(
        new Profile.Bandwidth(status.maxUpload(), status.maxUploadPerOverlay()),
        new Profile.Bandwidth(status.maxDownload(), status.maxDownloadPerOverlay()),
        new Profile.Counts(
            status.maxUploadConnections(),
            status.maxUploadConnectionsPerOverlay(),
            status.maxDownloadConnections(),
            status.maxActiveOverlays()));
  }

  private static Optional<Long> bytes(String field, @Nullable Long kib) {
    if (kib != null && kib > Amounts.MOST_KIB) {
      throw Refusal.invalid(
          field, "must be at most %d, but is %d".formatted(Amounts.MOST_KIB, kib));
    }
    return ofNullable(kib).map(Amounts::bytesOfKib);
  }

  private static Participation participation(OverlayEvent event) {
    return Participation.valueOf(event.name());
  }
}
