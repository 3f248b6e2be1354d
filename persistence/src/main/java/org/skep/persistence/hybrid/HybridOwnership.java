package org.skep.persistence.hybrid;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.access.SecretHashes;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.UserName;

/**
 * Who may change a hybrid overlay: the holder of its admin key, and its creator if that is a user.
 */
@Embeddable
public class HybridOwnership {
  private String owner;

  @Column(name = "owner_name")
  private String name;

  @Column(name = "admin_key_hash")
  private @Nullable String keyHash;

  protected HybridOwnership() {}

  private HybridOwnership(Principal owner, PeerId id, @Nullable String keyHash) {
    this.owner = owner.value();
    this.name = PeerNames.of(id).value();
    this.keyHash = keyHash;
  }

  public static HybridOwnership of(Caller creator, PeerId id, Optional<Secret> adminKey) {
    return new HybridOwnership(
        creator.principal(), id, adminKey.map(SecretHashes::stretch).orElse(null));
  }

  /**
   * Returns the ownership after a transfer. If a user owns the overlay, the user with the new name
   * becomes its owner.
   */
  public HybridOwnership passedTo(Optional<PeerId> id, Optional<Secret> adminKey) {
    Principal successor =
        id.filter(unused -> owner().isUser())
            .map(next -> Principal.user(new UserName(PeerNames.of(next).value())))
            .orElse(owner());
    return new HybridOwnership(
        successor, id.orElse(name()), adminKey.map(SecretHashes::stretch).orElse(keyHash));
  }

  /** An admin needs no key, but a wrong one is refused from anybody. */
  public void require(Caller caller, PeerId claimedOwner, Optional<Secret> key) {
    if (keyHash != null && (key.isPresent() ? !accepts(key.get()) : !caller.has(Role.ADMIN))) {
      throw HybridOverlay.forbidden("admin_key: is not this overlay's");
    }
    if (keyHash == null || owner().isUser()) {
      caller.requireControl(owner(), "changing a hybrid overlay");
    }
    if (!PeerNames.of(claimedOwner).equals(name())) {
      throw HybridOverlay.forbidden("owner-id: " + Text.quote(claimedOwner) + " is not the owner");
    }
  }

  boolean accepts(Secret key) {
    return keyHash != null && SecretHashes.matches(key, keyHash);
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public PeerId name() {
    return new PeerId(name);
  }
}
