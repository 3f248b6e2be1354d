package org.skep.ejb.audit;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.audit.AuditEvent;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.Page;
import org.skep.vocabulary.Role;

/**
 * Reads the audit trail and records refusals. A service records its own changes, but a refusal
 * rolls its transaction back and so needs another.
 */
@Stateless
public class AuditService {
  @Inject Transactions transactions;
  @Inject AuditRepository audit;
  @Inject RefusalBudget budget;

  public Page<AuditEvent> list(Caller caller, Optional<String> text, Page.Request page) {
    caller.require(Role.VIEWER, "reading the audit trail");
    return audit.matching(text, page);
  }

  /**
   * Records a refusal. The request is given as its method and path, without the query, which may
   * hold a key.
   */
  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public void refused(Caller caller, String request, String reason) {
    if (budget.allows(caller)) {
      transactions.run(
          () ->
              audit.note(
                  caller, AuditEvent.Verb.REFUSED, AuditEvent.Topic.REQUEST, request, reason));
    }
  }
}
