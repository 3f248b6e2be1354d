package org.skep.cli;

import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "unpublish",
    description = {
      "Withdraw published content.",
      "Its index entry is removed, which frees the edges that hold it, and then its overlay unless another entry uses it."
    })
final class UnpublishCommand extends ClientCommand {
  @Parameters(paramLabel = "CONTENT-ID", description = "As 'skep list' shows it.")
  String contentId;

  @Override
  public void run() {
    ContentId id = Refusal.naming("CONTENT-ID", () -> new ContentId(contentId));
    SkepClient client = connect();
    OverlayId overlay = client.contents().get(id).overlayId();
    client.contents().remove(id);
    say("Unpublished " + id + ".");
    if (overlay != null) {
      say("Overlay " + overlay + " " + release(client, overlay) + ".");
    }
  }

  /** Terminates the overlay if that is possible, and describes the outcome. */
  private static String release(SkepClient client, OverlayId overlay) {
    try {
      if (!client.contents().find(ContentQuery.ofOverlay(overlay)).isEmpty()) {
        return "stays, because another entry uses it";
      }
      client.overlays().terminate(overlay);
      return "is terminated";
    } catch (SkepException e) {
      return switch (e.status()) {
        case 404 -> "is not on this server";
        case 401, 403 -> "stays, because it is someone else's";
        default ->
            throw new CommandFailure("overlay " + overlay + " may remain: " + e.getMessage(), e);
      };
    }
  }
}
