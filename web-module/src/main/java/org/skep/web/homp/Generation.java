package org.skep.web.homp;

import jakarta.ws.rs.core.Response;
import java.util.List;
import org.skep.protocol.homp.HybridInfo;
import org.skep.protocol.homp.HybridQuery;
import org.skep.protocol.homp.JoinRefusal;
import org.skep.protocol.homp.OverlayMessage;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Replies;

/** The two dialects. Their requests look alike, so the base path tells them apart. */
enum Generation {
  /** At the root: the Recommendation, and the 2024 client. */
  CURRENT,
  /** Under {@code /homp-2023}: the clients of 2022 and 2023. */
  EARLY;

  Object queryReply(List<HybridInfo> overlays) {
    return this == CURRENT
        ? new HybridQuery.Reply(overlays)
        : overlays.stream().map(OverlayMessage::of).toList();
  }

  /** The early clients take any reply that names the overlay for a success. */
  Response refuseJoin(Refusal refusal, OverlayId overlay) {
    Response plain = Replies.refusal(refusal);
    return Response.fromResponse(plain)
        .status(refusal.kind() == Refusal.Kind.FORBIDDEN ? 407 : plain.getStatus())
        .entity(
            this == CURRENT
                ? new JoinRefusal(refusal.reason(), HybridInfo.naming(overlay, null))
                : plain.getEntity())
        .build();
  }
}
