package org.skep.cli.publish;

import java.util.List;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.omp.AuthInfo;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/** Who may have the content. The overlay and the index entry each state it in their own form. */
public record Audience(AuthInfo overlayAuth, ContentAuth contentAuth) {
  public static final Audience EVERYONE =
      new Audience(
          new AuthInfo(AuthInfo.Closed.NO, null, null),
          new ContentAuth(ContentAuth.Closed.NO, null));

  public static Audience users(List<PeerId> users) {
    return new Audience(
        new AuthInfo(AuthInfo.Closed.YES, null, users),
        new ContentAuth(ContentAuth.Closed.YES, null));
  }

  public static Audience holdersOf(Secret key) {
    return new Audience(
        new AuthInfo(AuthInfo.Closed.AUTH, key, null),
        new ContentAuth(ContentAuth.Closed.KEY, key));
  }

  public boolean isOpen() {
    return equals(EVERYONE);
  }

  public boolean isKeyed() {
    return contentAuth.key() != null;
  }
}
