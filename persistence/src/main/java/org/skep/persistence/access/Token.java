package org.skep.persistence.access;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/** A bearer token. Only a hash of its secret is kept. */
@Entity
@Table(name = "access_token")
public class Token {
  @Id private String id;
  private String name;

  @Enumerated(EnumType.STRING)
  private Role role;

  @Column(name = "service_class")
  private @Nullable Integer serviceClass;

  @Column(name = "secret_hash")
  private String secretHash;

  @Column(name = "created_at")
  private Instant createdAt;

  protected Token() {}

  public Token(
      UserName name, Role role, Optional<Integer> serviceClass, Secret secret, Instant now) {
    this.id = UUID.randomUUID().toString();
    this.name = name.value();
    this.role = role;
    this.serviceClass = serviceClass.orElse(null);
    this.secretHash = SecretHashes.fingerprint(secret);
    this.createdAt = now;
  }

  public TokenId id() {
    return new TokenId(id);
  }

  public UserName name() {
    return new UserName(name);
  }

  public Role role() {
    return role;
  }

  public Optional<Integer> serviceClass() {
    return Optional.ofNullable(serviceClass);
  }

  public Instant createdAt() {
    return createdAt;
  }

  public Account account() {
    return new Account(name(), Optional.of(id()), serviceClass(), Set.of());
  }
}
