package org.skep.ejb.access;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.Optional;
import org.skep.ejb.settings.IdentitySettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Account;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.SessionRepository;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Lets a browser keep a session, so that no script has to keep a token or a password. */
@Stateless
public class SessionService {
  @Inject Settings settings;
  @Inject SessionRepository sessions;
  @Inject AuditRepository audit;

  public Secret open(Caller caller) {
    Account account =
        caller.account().orElseThrow(() -> caller.denied("signing in needs credentials"));
    caller.require(Role.VIEWER, "the console");
    Secret secret = Secret.random();
    sessions.add(
        secret,
        new SessionRepository.Session(account, caller.roles()),
        settings.get(IdentitySettings.SESSION_LIFETIME));
    audit.note(caller, Verb.CREATED, Topic.SESSION, account.name(), "");
    return secret;
  }

  public Optional<Caller> holderOf(Secret secret, Caller connection) {
    return sessions
        .withSecret(secret)
        .map(
            s ->
                new Caller(
                    Optional.of(s.account()),
                    s.roles(),
                    connection.address(),
                    connection.trusted()));
  }

  public void close(Secret secret) {
    sessions.remove(secret);
  }
}
