package org.skep.web.http;

import jakarta.ws.rs.core.Response;
import org.skep.vocabulary.Refusal;

/** A resource whose protocol words some refusals in a way of its own. */
public interface OwnRefusals {
  Response refuse(Refusal refusal);
}
