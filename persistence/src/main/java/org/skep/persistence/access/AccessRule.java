package org.skep.persistence.access;

import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.TextArrayConverter;
import org.skep.vocabulary.Identifier;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** Who is admitted to an overlay or an index entry. Immutable. */
@Embeddable
public class AccessRule {

  /** The three kinds of admission that the Recommendations share. */
  public enum Mode {
    OPEN,
    LISTED,
    KEYED
  }

  /** A request to change the rule. An empty field leaves its value unchanged. */
  public record Change(Optional<Mode> mode, Optional<Secret> key, Optional<List<PeerId>> listed) {
    public static final Change NONE =
        new Change(Optional.empty(), Optional.empty(), Optional.empty());
  }

  @Enumerated(EnumType.STRING)
  @Column(name = "access")
  private Mode mode;

  @Column(name = "key_hash")
  private @Nullable String keyHash;

  @Convert(converter = TextArrayConverter.class)
  @Column(name = "listed_ids")
  private List<String> listed;

  protected AccessRule() {}

  private AccessRule(Mode mode, @Nullable String keyHash, List<String> listed) {
    this.mode = mode;
    this.keyHash = keyHash;
    this.listed = listed;
  }

  public static AccessRule open() {
    return new AccessRule(Mode.OPEN, null, List.of());
  }

  /** Returns a rule that admits only the owner and operators. */
  public static AccessRule nobody() {
    return new AccessRule(Mode.LISTED, null, List.of());
  }

  /**
   * Returns the rule after a change. If the change names no mode, a key or a list implies one, so
   * that neither is silently ignored.
   *
   * @param keyField what the protocol calls the key, for the refusal when it is missing
   */
  public AccessRule with(Change change, String keyField) {
    return switch (change.mode().orElseGet(() -> impliedBy(change))) {
      case OPEN -> open();
      case LISTED ->
          new AccessRule(
              Mode.LISTED,
              null,
              change
                  .listed()
                  .map(ids -> ids.stream().map(PeerId::value).distinct().toList())
                  .orElse(listed));
      case KEYED -> keyed(change.key(), keyField);
    };
  }

  /**
   * Returns Q.4103's closed rule, which admits by a key or by a list. An empty argument leaves its
   * value unchanged.
   */
  public AccessRule closedTo(Optional<Secret> key, Optional<List<PeerId>> ids) {
    return new AccessRule(
        Mode.LISTED,
        key.map(SecretHashes::stretch).orElse(keyHash),
        ids.map(given -> given.stream().map(PeerId::value).distinct().toList()).orElse(listed));
  }

  public boolean hasKey() {
    return keyHash != null;
  }

  public Mode mode() {
    return mode;
  }

  public boolean isClosed() {
    return mode != Mode.OPEN;
  }

  public List<PeerId> listed() {
    return listed.stream().map(PeerId::new).toList();
  }

  /**
   * Returns the basis on which the list admits a caller who uses this id: the id itself, or one of
   * the caller's groups.
   */
  public Optional<AdmissionBasis> basisByList(Caller caller, Identifier id) {
    if (!id.value().startsWith(GroupName.PREFIX) && listed.contains(id.value())) {
      return Optional.of(AdmissionBasis.as(id));
    }
    Set<GroupName> groups = caller.account().map(Account::groups).orElse(Set.of());
    return listed.stream()
        .filter(entry -> entry.startsWith(GroupName.PREFIX))
        .filter(entry -> groups.contains(new GroupName(entry.substring(GroupName.PREFIX.length()))))
        .findFirst()
        .map(entry -> AdmissionBasis.as(new PeerId(entry)));
  }

  public boolean accepts(Secret key) {
    return keyHash != null && SecretHashes.matches(key, keyHash);
  }

  /** Whether this rule may shut out someone whom the earlier one admitted. */
  public boolean narrows(AccessRule earlier) {
    return switch (mode) {
      case OPEN -> false;
      case LISTED -> earlier.mode != mode || !new HashSet<>(listed).containsAll(earlier.listed);
      case KEYED -> !Objects.equals(keyHash, earlier.keyHash);
    };
  }

  private Mode impliedBy(Change change) {
    if (change.key().isPresent()) {
      return Mode.KEYED;
    }
    return change.listed().filter(ids -> !ids.isEmpty()).isPresent() ? Mode.LISTED : mode;
  }

  private AccessRule keyed(Optional<Secret> key, String keyField) {
    if (key.isPresent() && !accepts(key.get())) {
      return new AccessRule(Mode.KEYED, SecretHashes.stretch(key.get()), List.of());
    }
    if (mode != Mode.KEYED) {
      throw Refusal.invalid(keyField, "is required when access is by key");
    }
    return this;
  }
}
