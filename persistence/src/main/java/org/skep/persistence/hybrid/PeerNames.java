package org.skep.persistence.hybrid;

import org.skep.vocabulary.PeerId;

/** A hybrid peer's id is a name and, after a semicolon, which run of that peer it is. */
public final class PeerNames {
  private PeerNames() {}

  /** Owners and lists go by the name alone. */
  public static PeerId of(PeerId id) {
    int cut = id.value().indexOf(';');
    return cut < 0 || id.value().substring(0, cut).isBlank()
        ? id
        : new PeerId(id.value().substring(0, cut));
  }
}
