package org.skep.ejb.outbound;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;

/** Calls to the identity provider that an operator has named. */
@ApplicationScoped
public class ProviderCalls {
  @Inject HttpCalls http;

  public String text(URI url) throws IOException {
    HttpCalls.Answer answer = http.send("GET", url, null, Optional.empty());
    if (!answer.isSuccess()) {
      throw new IOException(url.getHost() + " answered with status " + answer.status());
    }
    return answer.text();
  }
}
