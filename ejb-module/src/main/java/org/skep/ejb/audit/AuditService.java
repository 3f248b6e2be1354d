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

/** Changes are noted by the services that make them. A refusal rolls back, so it is noted here. */
@Stateless
public class AuditService {
  @Inject Transactions transactions;
  @Inject AuditRepository audit;
  @Inject RefusalBudget budget;

  public Page<AuditEvent> list(Caller caller, Optional<String> text, Page.Request page) {
    caller.require(Role.VIEWER, "reading the audit trail");
    return audit.matching(text, page);
  }

  /** The request is a method and a path, and never a query, which may hold a key. */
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
