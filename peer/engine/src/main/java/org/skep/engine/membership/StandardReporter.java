package org.skep.engine.membership;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.client.ActivityClient;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.PamConf;
import org.skep.protocol.pamp.DynamicStatus;
import org.skep.protocol.pamp.PamConfReply;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.signing.Jws;

/** One peer's registration with an activity server, kept by X.609.1's own messages. */
final class StandardReporter {
  private static final Logger LOG = Logger.getLogger(StandardReporter.class.getName());
  private static final int USUAL_INTERVAL_SECONDS = 30;

  private final SkepClient overlayServer;
  private final Predicate<URI> mayCall;
  private final OverlayId overlay;
  private final PeerIdentity identity;
  private @Nullable PamConf conf;
  private PamConfReply.@Nullable Conf registration;

  StandardReporter(
      SkepClient overlayServer, Predicate<URI> mayCall, OverlayId overlay, PeerIdentity identity) {
    this.overlayServer = overlayServer;
    this.mayCall = mayCall;
    this.overlay = overlay;
    this.identity = identity;
  }

  /** Takes what the overlay server's latest reply says about reporting. */
  void configure(@Nullable PamConf latest) {
    conf = latest;
  }

  /** The seconds between reports, if the overlay takes any. */
  Optional<Integer> interval() {
    return Optional.ofNullable(conf)
        .filter(each -> Boolean.TRUE.equals(each.enabled()))
        .map(
            each ->
                registration != null
                    ? registration.reportInterval()
                    : requireNonNullElse(each.reportInterval(), USUAL_INTERVAL_SECONDS));
  }

  /** Registers first if need be. True if the amounts were, or may have been, recorded. */
  boolean report(PeerStatus status) {
    if (interval().isEmpty() || (registration == null && !attempt(this::register))) {
      return false;
    }
    DynamicStatus all = requireNonNull(status.dynamicStatus());
    try {
      send(
          new PeerStatus(
              new DynamicStatus(
                  all.event(),
                  all.uploaded(),
                  all.downloaded(),
                  all.left(),
                  all.fragmentEvents(),
                  all.fragmentList(),
                  all.fragmentRange(),
                  all.uploadConnections(),
                  all.downloadConnections(),
                  List.of()),
              status.staticStatus()));
    } catch (SkepException e) {
      // The registration may have lapsed, or its node may have gone.
      registration = null;
      return e.mayHaveSucceeded();
    }
    // A refused receipt refuses its whole report, so each goes alone.
    for (Jws receipt : all.receipts()) {
      attempt(
          () ->
              send(
                  new PeerStatus(
                      new DynamicStatus(
                          null,
                          null,
                          null,
                          null,
                          List.of(),
                          null,
                          null,
                          null,
                          null,
                          List.of(receipt)),
                      null)));
    }
    return true;
  }

  void deregister() {
    if (registration != null) {
      attempt(
          () ->
              serverAt(requireNonNull(registration).pamsUrl())
                  .deregisterPeer(overlay, identity.peerId()));
    }
  }

  /** A registration from before a crash has the old public key, so it is replaced. */
  private void register() {
    ActivityClient server = serverAt(requireNonNull(conf).pamsUrl());
    try {
      registration = server.registerPeer(overlay, identity);
    } catch (SkepException e) {
      if (e.status() != 409) {
        throw e;
      }
      server.deregisterPeer(overlay, identity.peerId());
      registration = server.registerPeer(overlay, identity);
    }
  }

  private void send(PeerStatus status) {
    serverAt(requireNonNull(registration).pamsUrl()).report(overlay, identity.peerId(), status);
  }

  private ActivityClient serverAt(@Nullable String pamsUrl) {
    try {
      URI url = SkepClient.canonical(URI.create(requireNonNullElse(pamsUrl, "")));
      return mayCall.test(url) ? overlayServer.activityAt(url) : overlayServer.activity();
    } catch (IllegalArgumentException unusable) {
      return overlayServer.activity();
    }
  }

  private static boolean attempt(Runnable request) {
    try {
      request.run();
      return true;
    } catch (SkepException e) {
      LOG.fine(() -> "the activity server refused: " + Text.printable(e.reason()));
      return false;
    }
  }
}
