package org.skep.ejb.access;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Token;
import org.skep.persistence.access.TokenRepository;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/** Issues and revokes tokens. Several may share a name, so that one can replace another. */
@Stateless
public class TokenService {
  @Inject AuditRepository audit;
  @Inject DatabaseClock clock;
  @Inject TokenRepository tokens;
  @Inject Event<Revoked> revocations;

  /** Fired in the transaction that revokes a token. */
  public record Revoked(TokenId token) {}

  /** A new token, with the only copy of its secret. */
  public record Issued(Token token, Secret secret) {}

  public Issued create(Caller caller, UserName name, Role role, Optional<Integer> serviceClass) {
    caller.require(Role.ADMIN, "creating a token");
    if (name.equals(AdminToken.NAME)) {
      throw Refusal.invalid("name", "\"admin\" is kept for the admin token");
    }
    if (serviceClass.filter(number -> number < 1).isPresent()) {
      throw Refusal.invalid("service_class", "must be at least 1");
    }
    Secret secret = Secret.random();
    Token token = new Token(name, role, serviceClass, secret, clock.now());
    tokens.add(token);
    audit.note(caller, Verb.CREATED, Topic.TOKEN, token.id(), name + ", " + role);
    return new Issued(token, secret);
  }

  public List<Token> list(Caller caller) {
    caller.require(Role.VIEWER, "listing tokens");
    return tokens.all();
  }

  public void revoke(Caller caller, TokenId id) {
    caller.require(Role.ADMIN, "revoking a token");
    if (!tokens.remove(id)) {
      throw Refusal.notFound("token", id);
    }
    revocations.fire(new Revoked(id));
    audit.note(caller, Verb.REMOVED, Topic.TOKEN, id, "");
  }
}
