package org.skep.persistence.hybrid;

import org.skep.vocabulary.PeerId;

/**
 * A hybrid peer's id is its name, and then a semicolon and an instance number that tells its runs
 * apart.
 */
public final class PeerNames {
  private PeerNames() {}

  /** Returns the name without the instance. Owners and lists use the name alone. */
  public static PeerId of(PeerId id) {
    int cut = id.value().indexOf(';');
    return cut < 0 || id.value().substring(0, cut).isBlank()
        ? id
        : new PeerId(id.value().substring(0, cut));
  }
}
